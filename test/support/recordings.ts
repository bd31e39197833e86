import { deflateSync } from 'node:zlib';
import { from } from 'rxjs';
import { playRecording, type Frame, type PlayRecordingOptions } from 'rx-dmx';

export function uint(value: number, size: number) {
  const bytes = Buffer.alloc(size);
  bytes.writeUIntLE(value, 0, size);
  return bytes;
}

/**
 * A version 2 file. Its body is plain frames, or blocks of `[first frame, packed bytes]`. Its tags have a character for
 * each byte.
 */
export function fseq({
  channels = 1,
  frames = 1,
  step = 50,
  method = 0,
  plain = [] as number[],
  blocks = [] as [number, Uint8Array][],
  ranges = [] as number[][],
  tags = '',
}) {
  const tagsAt = 32 + blocks.length * 8 + ranges.length * 6;
  return Buffer.concat([
    Buffer.from('PSEQ'),
    uint(tagsAt + tags.length, 2),
    Buffer.of(0, 2),
    uint(tagsAt, 2),
    uint(channels, 4),
    uint(frames, 4),
    Buffer.of(step, 0, method | ((blocks.length >> 8) << 4), blocks.length & 255, ranges.length, ...Array(9).fill(0)),
    ...blocks.flatMap(([frame, { length }]) => [uint(frame, 4), uint(length, 4)]),
    ...ranges.flat().map((number) => uint(number, 3)),
    Buffer.from(tags, 'latin1'),
    Buffer.from(plain),
    ...blocks.map(([, bytes]) => bytes),
  ]);
}

/** A zstd stream of runs of one byte, each `[byte, count]`, which asks for a window of 1 GB. */
export function zstd(...runs: number[][]) {
  const blocks = runs.flatMap(([byte, count], i) => [
    uint(count * 8 + 2 + Number(i === runs.length - 1), 3),
    Buffer.of(byte),
  ]);
  return Buffer.concat([Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, 160), ...blocks]);
}

export const zlib = (...runs: number[][]) =>
  deflateSync(Buffer.concat(runs.map(([byte, count]) => Buffer.alloc(count, byte))));

/** The frames of a recording at these times. */
export function play(path: string, times: number[], options?: PlayRecordingOptions) {
  const frames: Frame[] = [];
  let failure: unknown;
  from(times)
    .pipe(playRecording(path, options))
    .subscribe({ next: (frame) => frames.push(frame), error: (error) => (failure = error) });
  if (failure) throw failure;
  return frames;
}
