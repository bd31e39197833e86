import { check, quote, toError } from '../core/check.js';
import { readAudioFile } from '../index.js';
import { CONVERTED_PCM, convertSong } from '../io/convert-song.js';
import { openFile } from '../io/input-file.js';
import { HOW_TO_INSTALL } from '../io/sound/mpv.js';
import { readPcm } from '../protocols/pcm.js';
import type { Sound } from '../sources/audio/beats/grid/spectrogram.js';

const MAX_MINUTES = 60;
/** A larger file is most likely a video, and is not read into memory. */
const MAX_BYTES = 2 ** 30;

/** The sound of a file: by the library's own reader if it can, and else through mpv or ffmpeg. */
export async function readSong(path: string): Promise<Sound> {
  const file = openFile(path);
  let sound: Sound;
  try {
    check(file.size <= MAX_BYTES, 'size of the file', file.size, 'at most 1 GiB');
    sound = await readAudioFile(file.read(0, file.size));
  } catch (refusal) {
    sound = await convert(path, toError(refusal)).catch((cause: unknown) => {
      throw new Error(`Cannot read ${quote(path)}. ${toError(cause).message}`, { cause });
    });
  } finally {
    file.close();
  }
  if (sound.samples.length > MAX_MINUTES * 60 * sound.sampleRate)
    throw new RangeError(`${quote(path)} lasts over ${MAX_MINUTES} minutes: cut one song out of it.`);
  return sound;
}

async function convert(path: string, refusal: Error): Promise<Sound> {
  const bytes = await convertSong(path, MAX_MINUTES * 60 + 1);
  if (!bytes)
    throw new Error(
      `${refusal.message} With mpv or ffmpeg installed, most files can be read as they are. ${HOW_TO_INSTALL}`,
    );
  const { sampleRate, format, channels } = CONVERTED_PCM;
  return { sampleRate, samples: readPcm(bytes, format, channels) };
}
