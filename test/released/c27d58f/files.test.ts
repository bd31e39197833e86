// Files that a user of the release c27d58f has stored. The expected bytes are that release's own: never update them.
// It wrote song.fseq by `rx-dmx render song/show.ts song.fseq --step 50 --channels-per-universe 12`.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, jest, test } from '@jest/globals';
import { tap } from 'rxjs';
import { clock, playRecording } from 'rx-dmx';
import { cli } from '../../cli/cli.js';
import { showFolders } from '../../support/show-files.js';
import { play } from '../play.js';
import { bytesAt, onWire, timesOf, type Reader } from './bytes.js';

const stored = (name: string) => fileURLToPath(new URL(name, import.meta.url));
const newFolder = showFolders();

/** Two pars; a head's pan, fine pan, intensity and gobo; and three pixels. A beat is 500 ms. */
const RANGES = ['1/1-6', '1/7-10', '2/1-9'];
const SONG = {
  0: '0 0 0 0 0 0 | 128 0 0 0 | 0 0 0 0 0 0 0 0 0',
  500: '0 0 80 0 0 80 | 128 0 0 0 | 0 0 0 0 0 0 0 0 0', // The intro is half way up.
  1200: '0 0 200 0 0 0 | 136 136 41 40 | 0 0 0 0 0 0 0 0 0', // The verse: a chase, and the head on its way.
  1600: '0 0 0 0 0 200 | 153 153 122 40 | 0 0 0 0 0 0 0 0 0',
  2050: '255 255 255 255 255 255 | 170 170 204 40 | 200 100 0 0 0 0 0 0 0', // The drop: a strobe, and a running pixel.
  2300: '0 0 0 0 0 0 | 170 170 204 40 | 200 100 0 0 0 0 0 0 0',
  2550: '255 255 255 255 255 255 | 170 170 204 40 | 0 0 0 200 100 0 0 0 0',
  3250: '60 0 60 60 0 60 | 170 170 204 40 | 0 0 0 0 0 0 200 100 0', // Half way from the intro's blue to a dim red.
  3750: '80 0 0 80 0 0 | 170 170 102 40 | 0 0 0 0 0 0 0 0 0',
  4000: '80 0 0 80 0 0 | 170 170 0 40 | 0 0 0 0 0 0 0 0 0',
};

/** Reads an uncompressed FSEQ file of two universes, without the library's own reader. */
function readFseq(path: string) {
  const file = readFileSync(path);
  const [start, channels, frames, step] = [
    file.readUInt16LE(4),
    file.readUInt32LE(10),
    file.readUInt32LE(14),
    file[18],
  ];
  const read: Reader = (time, universe) =>
    file.subarray(start + (time / step) * channels + ((universe - 1) * channels) / 2);
  return { channels, frames, step, read };
}

test('a stored show file renders the same bytes through the command line', async () => {
  const out = join(newFolder().folder, 'song.fseq');
  expect(await cli('render', stored('song/show.ts'), out)).toMatchObject({ code: 0 });
  const { read, ...header } = readFseq(out);
  expect(header).toEqual({ channels: 1024, frames: 161, step: 25 });
  expect(bytesAt(read, RANGES, timesOf(SONG))).toEqual(SONG);
});

test('a stored FSEQ file plays each of its frames, and ends with no warning', () => {
  const warn = jest.spyOn(console, 'warn');
  const path = stored('song.fseq');
  const complete = jest.fn();
  const driver = play(5000, () =>
    clock({ fps: 20 }).pipe(playRecording(path, { channelsPerUniverse: 12 }), tap({ complete })),
  );
  expect(bytesAt(onWire(driver), RANGES, timesOf(SONG))).toEqual(SONG);

  const everyFrame = Array.from({ length: 81 }, (_, frame) => frame * 50);
  expect(bytesAt(onWire(driver), RANGES, everyFrame)).toEqual(bytesAt(readFseq(path).read, RANGES, everyFrame));
  expect(complete).toHaveBeenCalled();
  expect(warn).not.toHaveBeenCalled();
});
