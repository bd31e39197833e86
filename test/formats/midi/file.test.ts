import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { readMidiFile } from 'rx-dmx';
import { ascii, chunk, smf } from '../../support/midi-files.js';

const NOTE = [0, 0x90, 60, 100, 8, 60, 0];
const SLOW = [0xff, 0x51, 3, 0x0f, 0x42, 0x40];

test.each([[[[4, ...SLOW], NOTE]], [[NOTE, [4, ...SLOW]]]])(
  'four beats at 120 then four at 60 end at 6 s, whichever track holds the tempo',
  (tracks) => {
    const file = readMidiFile(smf(tracks));
    expect(file).toMatchObject({ duration: 6000, beats: 8 });
    expect(file.events).toMatchObject([
      { type: 'noteOn', time: 0, beat: 0, channel: 1, note: 60, velocity: 100 },
      { type: 'tempo', time: 2000, beat: 4, bpm: 60 },
      { type: 'noteOff', time: 6000, beat: 8 },
    ]);
  },
);

test('the tracks of format 2 follow one another, each at its own tempo', () => {
  const { events } = readMidiFile(smf([[0, ...SLOW, ...NOTE], NOTE], { format: 2 }));
  expect(events.map(({ time }) => time)).toEqual([0, 0, 8000, 8000, 12000]);
});

test.each([
  [25, 40, 8],
  [29, 4, 2002 / 30],
])('SMPTE division at %d frames ignores the tempo', (fps, ticks, duration) => {
  const file = readMidiFile(smf([[0, ...SLOW, ...NOTE]], { division: [256 - fps, ticks] }));
  expect(file.duration).toBeCloseTo(duration, 9);
  expect(file.beats).toBeCloseTo(duration / 1000, 9);
});

test('RMID, unknown chunks and an ArrayBuffer read like the plain file', () => {
  const plain = smf([NOTE]);
  const rmid = [...ascii('RIFF\0\0\0\0RMIDDISP\x01\0\0\0x\0data'), plain.length, 0, 0, 0, ...plain];
  const alien = [...plain.slice(0, 14), ...chunk('XFIH', [1, 2, 3]), ...plain.slice(14)];
  for (const bytes of [Buffer.from(rmid), Buffer.from(alien), plain.buffer]) {
    expect(readMidiFile(bytes)).toEqual(readMidiFile(plain));
  }
});

test.each(['utf8', 'latin1'])('a marker reads in %s', (encoding) => {
  const text = Buffer.from('Entrée', encoding);
  expect(readMidiFile(smf([[1, 0xff, 6, text.length, ...text]])).events).toEqual([
    { type: 'marker', time: 500, beat: 1, track: 1, text: 'Entrée' },
  ]);
});

test.each([
  [undefined, '93809294', '“€’”'],
  ['shift_jis', '835483728a4a8e6e00', 'サビ開始'],
  ['windows-1251', 'd5eef0', 'Хор'],
])('text is read with the encoding %s', (encoding, hex, text) => {
  const bytes = Buffer.from(hex, 'hex');
  expect(readMidiFile(smf([[0, 0xff, 6, bytes.length, ...bytes]]), { encoding }).events).toMatchObject([{ text }]);
});

test('an unknown encoding is refused, and the index that map passes is not', () => {
  expect(() => readMidiFile(smf([NOTE]), { encoding: 'klingon' })).toThrow("such as 'shift_jis'");
  expect([smf([NOTE])].map(readMidiFile)).toHaveLength(1);
});

test('events of any number of tracks come in time order, and at one time in the order of their tracks', () => {
  const property = fc.property(fc.array(fc.array(fc.nat(3)), { maxLength: 12 }), (tracks) => {
    const { events } = readMidiFile(smf(tracks.map((deltas) => deltas.flatMap((delta, i) => [delta, 0x90, i, 1]))));
    expect(events).toHaveLength(tracks.flat().length);
    expect(events).toEqual([...events].sort((a, b) => a.beat - b.beat || a.track - b.track || a.note - b.note));
  });
  fc.assert(property, { seed: 1 });
});

test('ever larger files are read until one is refused, and none exhausts the heap', () => {
  const program = `
    import { readMidiFile } from 'rx-dmx';
    // In a function of its own, or the loop would hold the last song while it reads the next.
    const read = (bytes) => void readMidiFile(bytes);
    for (const event of ['01b00140', '01f00201f7', '01ff0604e9808182'].map((hex) => Buffer.from(hex, 'hex'))) {
      try {
        for (let count = 200_000; ; count = Math.round(count * 1.3)) {
          const head = Buffer.from('4d546864000000060000000101e14d54726b00000000', 'hex');
          head.writeUInt32BE(count * event.length, 18);
          read(Buffer.concat([head, Buffer.alloc(count * event.length, event)]));
        }
      } catch (error) {
        console.log(error.message);
      }
    }`;
  const flags = ['--max-old-space-size=96', '--input-type=module', '--eval', program];
  const { stdout, stderr, status } = spawnSync(process.execPath, flags, { encoding: 'utf8' });
  expect(stderr).toBe('');
  expect([status, stdout.match(/too many for this heap.*--max-old-space-size=\d+/g)?.length]).toEqual([0, 3]);
}, 90_000);

test('a very long text does not overflow the stack', () => {
  const { events } = readMidiFile(smf([[0, 0xff, 1, 0x90, 0x80, 0, ...Buffer.alloc(2 ** 18, 'a')]]));
  expect(events[0].text).toHaveLength(2 ** 18);
});

test('a file that is cut short, damaged, too large or not MIDI says so', () => {
  const bytes = smf([NOTE, NOTE]);
  for (let end = 4; end < bytes.length; end++) expect(() => readMidiFile(bytes.slice(0, end))).toThrow(/truncated/);
  expect(() => readMidiFile(Buffer.from('RIFF....WAVE'))).toThrow(/not a MIDI file/);
  expect(() => readMidiFile(new Uint8Array())).toThrow(/empty/);
  expect(() => readMidiFile('song.mid')).toThrow(/use its bytes/);
  expect(() => readMidiFile(smf([[0, 0xf0, 0x8f, 0xff, 0xff, 0xff, 0x79]]))).toThrow(/damaged/);
  expect(() => readMidiFile(new Uint8Array(2 ** 26 + 1))).toThrow(/64 MB/);
});

test('a corrupted file gives events in order or an error about the file', () => {
  const property = fc.property(fc.array(fc.tuple(fc.nat(50), fc.nat(255)), { maxLength: 4 }), (changes) => {
    const bytes = smf([[4, ...SLOW], NOTE]);
    for (const [at, byte] of changes) bytes[at] = byte;
    try {
      const { events, duration } = readMidiFile(bytes);
      return events.every(({ time }, index) => time <= (events[index + 1]?.time ?? duration));
    } catch (error) {
      return /MIDI file/.test(error.message);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

const DATA = '../shared/data/midi';
if (!existsSync(DATA)) test.skip(`sample files are not checked, as ${DATA} is absent`, () => {});
else {
  const expected = JSON.parse(readFileSync(`${DATA}/note-ons.json`, 'utf8'));
  const files = readdirSync(DATA).filter((name) => name.endsWith('.mid'));
  test('every sample file loads, and its notes are within 1 ms of those that mido reads', () => {
    const songs = Object.fromEntries(files.map((name) => [name, readMidiFile(readFileSync(`${DATA}/${name}`))]));
    for (const [name, notes] of Object.entries(expected)) {
      const actual = songs[name].events.filter(({ type }) => type === 'noteOn');
      actual.sort((a, b) => a.time - b.time || a.channel - b.channel || a.note - b.note);
      notes.sort((a, b) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2]);
      expect(actual.map(({ time, channel, note, velocity }) => [time, channel, note, velocity])).toEqual(
        notes.map(([time, ...rest]) => [expect.closeTo(time, 0), ...rest]),
      );
    }
  });
}
