import { defer, filter, map, type OperatorFunction, type SchedulerLike } from 'rxjs';
import { MAX_BPM, Taps } from '../../core/music/taps.js';
import { BarCount } from '../../protocols/os2l/bar-count.js';
import { timebase } from '../../time/timebase.js';
import type { TempoNews } from './nudge.js';

/** A gap this far from the mean is not an unsteady hand. */
const CHANGE = 0.2;
/** An event's `time` that is more milliseconds than this from now is on some other clock, such as a song's. */
const MAX_AGE = 2000;

/**
 * Reads tempo and phase from events that are beats. An event's own `time` and `bpm` are believed. Without them its
 * arrival counts, and the gaps give the tempo. The beats of a DJ program also tell their place in the bar.
 */
export function readBeats(scheduler?: SchedulerLike): OperatorFunction<unknown, TempoNews> {
  return (beats$) =>
    defer(() => {
      const taps = new Taps(CHANGE);
      const bars = new BarCount();

      function read(event: unknown): TempoNews | undefined {
        const now = timebase(scheduler).now();
        const { type, time: stated, bpm, position } = Object(event) as Record<string, unknown>;
        const at = typeof stated === 'number' && Math.abs(now - stated) <= MAX_AGE ? stated : now;
        const tap = taps.add(at);
        const sinceBeat = now - at;
        if (tap === 'bounce') return undefined;
        const beat = { sinceBeat, beatNumber: type === 'beat' ? bars.read(position) : undefined };
        if (typeof bpm === 'number' && bpm > 0 && bpm <= MAX_BPM) return { ...beat, perMinute: bpm };
        if (tap === 'first') return beat;
        // One odd gap is a missed or stray tap, and must not throw the show. A second like it makes a new tempo.
        return tap === 'odd' ? undefined : { ...beat, perMinute: taps.bpm };
      }

      return beats$.pipe(
        map(read),
        filter((pace) => pace !== undefined),
      );
    });
}
