import { resolve } from 'node:path';
import { buffer, text } from 'node:stream/consumers';
import { findProgram } from './find-program.js';
import { startTethered } from './tethered-program.js';

/** The format of the samples that `convertSong` gives. */
export const CONVERTED_PCM = { sampleRate: 24_000, channels: 1, format: 's16le' } as const;

/** Sound that starts after a video's first picture gets silence in front, so that time counts from the file's start. */
const FROM_ZERO = 'aresample=async=1:first_pts=0:min_hard_comp=0.01';

/** mpv comes first: it plays the song in a show, and in a few formats ffmpeg counts time from another point. */
const CONVERTERS: Record<string, (path: string, seconds: number) => string[]> = {
  mpv: (path, seconds) => [
    ...['--no-config', '--load-scripts=no', '--ytdl=no', '--access-references=no', '--autoload-files=no'],
    ...['--no-input-terminal', '--msg-level=all=error', '--no-video', '--no-sub', `--end=${seconds}`],
    ...[`--af=lavfi=[${FROM_ZERO}]`, '--audio-channels=mono', `--audio-samplerate=${CONVERTED_PCM.sampleRate}`],
    ...['--of=s16le', '--oac=pcm_s16le', '--o=-', '--', path],
  ],
  ffmpeg: (path, seconds) => [
    ...['-nostdin', '-v', 'error', '-protocol_whitelist', 'file', '-i', `file:${path}`, '-vn', '-t', `${seconds}`],
    ...['-af', FROM_ZERO, '-ac', '1', '-ar', `${CONVERTED_PCM.sampleRate}`, '-f', 's16le', '-'],
  ],
};

/**
 * Up to so many seconds of the sound of any file that mpv or ffmpeg can play, as raw samples. Undefined if neither is
 * installed. The path is made absolute, so no name passes for an option or a URL.
 */
export async function convertSong(path: string, seconds: number): Promise<Uint8Array | undefined> {
  let failure: Error | undefined;
  for (const [name, argsFor] of Object.entries(CONVERTERS)) {
    const program = findProgram(name);
    if (program === undefined) continue;
    const { stdout, stderr, ended } = startTethered(program, argsFor(resolve(path), seconds));
    const [bytes, messages, status] = await Promise.all([buffer(stdout), text(stderr), ended]);
    if (status === 0 && bytes.length > 0) return bytes;
    const reason = messages.trim().split('\n').at(-1)?.replace(/\.$/, '');
    failure ??= new Error(`${name} finds no sound in it${reason ? ` (${reason})` : ''}: name a song or a video.`);
  }
  if (failure) throw failure;
  return undefined;
}
