import * as dmx from 'rx-dmx';
import type { Observable } from 'rxjs';
import { FPS, HOST, type Job } from '../protocol.js';
import { FADE, targetsOf } from './fade.js';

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
