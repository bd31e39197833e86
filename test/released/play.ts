import { map, timer, type Observable } from 'rxjs';
import { clock, writeTo, type Frame } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';

/** Plays a show on virtual time, with a tick every 100 ms. */
export function play(duration: number, show: (clock$: Observable<number>) => Observable<Frame>) {
  const driver = recordingDriver();
  marbles(() => {
    const playing = show(clock({ fps: 10 }))
      .pipe(writeTo(driver))
      .subscribe();
    timer(duration + 1).subscribe(() => playing.unsubscribe());
  });
  return driver;
}

/** One event, at this virtual time. */
export const at = <const T>(time: number, event: T) => timer(time).pipe(map(() => event));
