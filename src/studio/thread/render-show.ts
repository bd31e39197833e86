import { writeFileSync } from 'node:fs';
import { identity, map, pipe, Subject, type OperatorFunction } from 'rxjs';
import { formatSlot } from '../../core/levels/address.js';
import { frameOf, isFrame, recipeOf, recipeReader, type Frame } from '../../core/levels/frame.js';
import { isFine, otherHalf } from '../../core/levels/layout.js';
import type { Levels } from '../../core/levels/levels.js';
import { unite } from '../../core/levels/unite.js';
import { plotSvg } from '../../formats/plot-svg.js';
import { recordTo } from '../../sinks/record-to.js';
import { render } from '../../sources/render.js';
import { playShow } from './play-show.js';
import type { Move, RenderJob, RenderProgress } from './requests.js';
import type { ShowFile } from './show-file.js';

/** A function of the clock that has not ended by then is taken never to end. */
const HOUR = 3_600_000;
const REPORT_EVERY = 100;
const DEFAULT_LANES = 16;
const NEVER_ENDS = 'give the length to render with --duration.';

/** Writes a show to a file on virtual time, stopping now and then to tell how far it is. */
export function* renderShow(show: ShowFile, job: RenderJob): Generator<RenderProgress, RenderProgress> {
  if (!show.play) throw new RangeError('The show has only cues, which wait for an operator: give it a default export.');
  const { step = 25, duration = show.outline.duration } = job;
  if (duration === undefined && show.isEndless) throw new RangeError(`The show never ends: ${NEVER_ENDS}`);
  const file = /\.svg$/i.test(job.path) ? plotFile(job) : recordingFile(job, show.audio);
  let position = 0;
  let reportedAt = performance.now();
  const timed = framesOf(show, (reached) => (position = reached));
  for (const frame of render(timed, { fps: 1000 / step, duration: duration ?? HOUR })) {
    file.add(frame);
    if (performance.now() - reportedAt < REPORT_EVERY) continue;
    yield { position, duration, isDone: false };
    reportedAt = performance.now();
  }
  if (duration === undefined && position === HOUR) throw new RangeError(`The show lasts over an hour: ${NEVER_ENDS}`);
  file.close();
  return { position, duration: position, isDone: true };
}

/** The show on a clock in milliseconds. Plain levels take the time of their tick, as no real time passes. */
function framesOf(show: ShowFile, onTick: (position: number) => void): OperatorFunction<number, Frame> {
  const read = recipeReader();
  let tick = show.tickAt(0, 0);
  const timed = map((value: Frame | Levels) =>
    isFrame(value) ? value : frameOf({ ...read(value), time: tick.time, millis: tick.millis }),
  );
  const moveTo = (position: number): Move => {
    onTick(position);
    tick = show.tickAt(position, position);
    return { position, millis: position };
  };
  return pipe(map(moveTo), playShow(show), timed, show.desk.correction ?? identity, timed);
}

interface FrameFile {
  add(frame: Frame): void;
  close(): void;
}

function recordingFile({ path, step, channelsPerUniverse }: RenderJob, song?: string): FrameFile {
  const frames$ = new Subject<Frame>();
  let failure: Error | undefined;
  frames$
    .pipe(recordTo(path, { overwrite: true, step, channelsPerUniverse, song }))
    .subscribe({ error: (error: Error) => (failure = error) });
  const checked = (write: () => void): void => {
    write();
    if (failure) throw failure;
  };
  return { add: (frame) => checked(() => frames$.next(frame)), close: () => checked(() => frames$.complete()) };
}

function plotFile({ path, channels }: RenderJob): FrameFile {
  const frames: Frame[] = [];
  return {
    add: (frame) => void frames.push(frame),
    close: () => writeFileSync(path, plotSvg(frames, { channels: channels ?? firstDriven(frames) })),
  };
}

/** The lowest channels that the frames drive, with a 16-bit pair as one. */
function firstDriven(frames: readonly Frame[]): string[] {
  const layouts = new Set(
    frames.flatMap((frame) =>
      recipeOf(frame)
        .strokes()
        .map(({ layout }) => layout),
    ),
  );
  const { slots, pairs } = unite([...layouts]);
  const addresses = [...slots].flatMap((slot, i) => {
    const pair = pairs?.[i] ?? 0;
    if (pair === 0) return formatSlot(slot);
    return isFine(pair) ? [] : `${formatSlot(slot)}+${formatSlot(otherHalf(slot, pair)).replace(/.*\//, '')}`;
  });
  return addresses.slice(0, DEFAULT_LANES);
}
