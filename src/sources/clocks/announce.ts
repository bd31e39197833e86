import { Observable } from 'rxjs';
import { announceTick, type Tick } from '../../time/tick.js';

/**
 * Turns ticks into a clock whose unit is not the real millisecond. Animations and throttles downstream learn what each
 * number means in real time, so that they behave the same on beats, on timecode and at any rate.
 */
export function announce(ticks$: Observable<Tick>): Observable<number> {
  return new Observable((subscriber) =>
    ticks$.subscribe({
      next: (tick) => announceTick({ ...tick, zero: ticks$ }, (time) => subscriber.next(time)),
      error: (error) => subscriber.error(error),
      complete: () => subscriber.complete(),
    }),
  );
}
