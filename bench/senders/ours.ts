import * as dmx from 'rx-dmx';
import { merge, Subject, type Observable } from 'rxjs';
import { FPS, HOST, now, stampOf, type Job } from '../protocol.js';
import { FADE, targetsOf } from './fade.js';
import { hearNotes } from './notes.js';

const clock$ = dmx.clock({ fps: FPS });

function upAndDown(universes: number, duration = FADE): dmx.Animation {
  const levels = (valuesOf: (index: number) => Uint8Array | number): dmx.Levels =>
    Object.fromEntries(Array.from({ length: universes }, (_, index) => [`${index + 1}/1-512`, valuesOf(index)]));
  return dmx.repeat(
    Infinity,
    dmx.sequence(
      dmx.tween(levels(targetsOf), duration),
      dmx.tween(
        levels(() => 0),
        duration,
      ),
    ),
  );
}

function send(frames$: Observable<dmx.Frame>, port: number): void {
  frames$.pipe(dmx.writeTo(dmx.artnet({ host: HOST, port }))).subscribe();
}

export function artnet({ port, size }: Job): void {
  send(clock$.pipe(upAndDown(size)), port);
}

export function sacn({ port, size }: Job): void {
  clock$.pipe(upAndDown(size), dmx.writeTo(dmx.sacn({ host: HOST, port }))).subscribe();
}

/** Four layers, each fading every channel, at their own pace and opacity. */
export function layers({ port, size }: Job): void {
  const four = [1, 2, 3, 4].map((n) => ({ source: clock$.pipe(upAndDown(size, FADE - n * 170)), opacity: 1 - n / 10 }));
  send(dmx.mix(four), port);
}

export function pixels({ port, size }: Job): void {
  const wall = dmx.pixels({ at: 1, width: 250, height: size / 250 });
  send(clock$.pipe(dmx.paintPixels(wall, Infinity, (x, y, time) => dmx.hsv(x + y + time / 10, 1, 1))), port);
}

/** The fade, with the time of its tick on channels 1 and 2. */
function stamp({ port, size }: Job, duration: number): void {
  // The first use of `performance` loads it, which must not come between the two readings.
  const { timeOrigin } = performance;
  const toSystem = now() - (timeOrigin + performance.now());
  const stamps = dmx.effect(Infinity, (time) => ({ '1+2': stampOf(time + toSystem) }));
  send(merge(clock$.pipe(upAndDown(size, duration)), clock$.pipe(stamps, dmx.startAt(0))), port);
}

export const stampedFade = (job: Job): void => stamp(job, 60_000);
export const stampedSteps = (job: Job): void => stamp(job, FADE);

/** Notes whose light is the time at which their bytes came in. */
export function midi({ port }: Job): void {
  const bytes$ = new Subject<Uint8Array>();
  let arrival = 0;
  const light = dmx.envelope(clock$, () => ({ '1+2': arrival }));
  send(bytes$.pipe(dmx.parseMidi(), light), port);
  hearNotes((bytes, stamp) => {
    arrival = stamp;
    bytes$.next(bytes);
  });
}

/** Small looping animations, each with a subscription of its own, into one sink. */
export function animations({ port, size }: Job): void {
  const stage = dmx.createSink(dmx.artnet({ host: HOST, port }));
  for (let i = 0; i < size; i++) {
    const address = `${Math.floor(i / 100) + 1}/${(i % 100) * 3 + 1}`;
    const pulse = dmx.sequence(
      dmx.tween({ [address]: [255, 128, 64] }, 400 + (i % 97) * 9),
      dmx.tween({ [address]: [0, 0, 0] }, 700),
    );
    clock$.pipe(pulse, dmx.repeat()).subscribe(stage);
  }
}

/** A still look, kept alive. */
export function idle({ port }: Job): void {
  dmx.createSink(dmx.artnet({ host: HOST, port })).next({ 1: 255 });
}
