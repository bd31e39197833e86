import { Observable } from 'rxjs';
import type { Frame } from '../core/levels/frame.js';
import { readLook } from '../core/levels/level-reader.js';
import type { Look } from '../core/levels/look.js';
import { pinnedStart, unpin } from '../core/timeline/pins.js';
import { Playhead } from './players/playhead.js';
import type { Step } from '../core/timeline/step.js';
import { stageReaders, type Timeline } from '../core/timeline/timeline.js';
import { run } from './run.js';

/** Plays a timeline against a clock. Every animation ends up here. */
export function play(timeline: Timeline, clock$: Observable<number>): Observable<Frame> {
  return new Observable<Frame>((subscriber) => {
    const read = readStage(timeline);
    return run(clock$, subscriber, (first, handed = { origin: first.time, offset: 0 }, { levels, pinShift }) => {
      const pinned = pinnedStart(timeline);
      const start = pinned === undefined ? handed : { origin: pinned, offset: pinShift };
      return new Playhead(unpin(timeline, start.origin - pinShift, start.offset), start, { inherited: levels, read });
    });
  });
}

function readStage(timeline: Timeline): Map<Step, Look> {
  return new Map(stageReaders(timeline).map((step) => [step, readLook(step.fromStage!, step.target.layout)]));
}
