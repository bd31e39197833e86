import { Subject, type Observable, type Subscription } from 'rxjs';
import { hold } from '../operators/timeline/hold.js';
import { repeat } from '../operators/timeline/repeat.js';
import { sequence } from '../operators/timeline/sequence.js';
import type { Channels } from './channels.js';
import { beginFade, type Fade, type Step } from './step.js';
import type { Writer } from './writer.js';

/** Milliseconds within which two times are one instant. */
const INSTANT = 1e-4;

export interface Playing {
  readonly passes: number;
  readonly writer: Writer;
  /** Closed to stop, which a listener may do in the middle of a tick. */
  readonly subscription: Subscription;
  readonly onFinish?: () => void;
}

/**
 * Plays steps on ticks that count from 0. A timeline of their lengths says when each ends; their levels cannot be in
 * it, as each fade starts from what the universe has when its turn comes. Returns a way to ask how many
 * passes are still to end.
 */
export function playSteps(steps: readonly Step[], ticks$: Observable<number>, playing: Playing): () => number {
  const { writer, subscription, onFinish } = playing;
  const pass = sequence(steps.map(({ duration }) => hold(duration)));
  const passes = pass.duration > 0 && pass.duration < Infinity ? playing.passes : 1;
  let sum = 0;
  const ends = steps.map(({ duration }) => (sum += duration));
  let [lap, index] = [0, 0];
  let fade: Fade | undefined;
  const sinceLap = (time: number): number => (lap === 0 ? time : time - lap * pass.duration);

  const endStepsAt = (time: number): void => {
    // After a long stall, one whole pass leaves the same levels as all that were missed.
    if (passes > 1) lap = Math.max(lap, Math.floor(time / pass.duration) - 2);
    while (lap < passes && !subscription.closed && ends[index] <= sinceLap(time) + INSTANT) {
      const levels: Channels = {};
      while (ends[index] <= sinceLap(time) + INSTANT) Object.assign(levels, steps[index++].to);
      if (index === steps.length) {
        lap = lap + 1;
        index = 0;
      }
      fade = undefined;
      writer.write(levels, true);
    }
  };

  // The timeline only notes which steps have ended, and users' code runs after it has returned. An animation started
  // from inside it would be taken for the next of a sequence, and timed from this one's end.
  const time$ = new Subject<number>();
  const due: number[] = [];
  let isFinished = false;
  time$.pipe(repeat(passes, pass)).subscribe({
    next: (frame) => frame.isEndState && due.push(frame.time),
    complete: () => (isFinished = true),
  });

  const tick = (time: number): void => {
    if (subscription.closed) return;
    time$.next(time);
    due.splice(0).forEach(endStepsAt);
    if (subscription.closed) return;
    if (isFinished || lap === passes) {
      subscription.unsubscribe();
      return onFinish?.();
    }
    fade ??= beginFade(steps[index], writer.read);
    writer.write(fade(sinceLap(time) - (ends[index - 1] ?? 0)), false);
  };
  subscription.add(ticks$.subscribe(tick));
  return () => passes - lap;
}
