import { defer, filter, map, type OperatorFunction } from 'rxjs';
import { Taps } from '../../core/music/taps.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { timebase } from '../../time/timebase.js';

/** A gap this far from the mean is a new tempo, not an unsteady hand. */
const CHANGE = 0.3;

/**
 * Turns taps, of any value, into beats a minute: the mean of the last eight. A pause of 2 s, or a gap that is 30% off,
 * starts a new count.
 *
 * ```text
 * taps, 500 ms apart   x----x----x
 * tapTempo()           -----120--120
 * ```
 *
 * @example beatClock({ bpm: fromEvent(button, 'click').pipe(tapTempo()) })
 */
export function tapTempo(): OperatorFunction<unknown, number> {
  takesNoOptions('tapTempo', arguments, 0);
  return (taps$) =>
    defer(() => {
      const time = timebase();
      const taps = new Taps(CHANGE);
      return taps$.pipe(
        map(() => {
          taps.add(time.now());
          return taps.bpm;
        }),
        filter((bpm) => bpm !== undefined),
      );
    });
}
