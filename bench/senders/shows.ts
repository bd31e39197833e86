// The CPU milliseconds for one frame of the shows that people write, from the tick to the bytes at a driver.
import { setImmediate as turn } from 'node:timers/promises';
import { Subject, type Observable } from 'rxjs';
import {
  defineFixture,
  dimmerCurve,
  effect,
  group,
  hsv,
  master,
  mix,
  paintFixtures,
  paintPixels,
  patch,
  pixels,
  writeTo,
  type Frame,
} from 'rx-dmx';

const [WARM_UP, FRAMES] = [200, 300];
const HEADS = 1000;
const IN_A_UNIVERSE = 51;

const type = defineFixture({
  name: 'Head',
  channels: ['pan', 'panFine', 'tilt', 'tiltFine', 'intensity', 'red', 'green', 'blue', 'zoom', 'gobo'],
});
const heads = group(
  ...Array.from({ length: HEADS }, (_, i) =>
    type.at(`${1 + Math.floor(i / IN_A_UNIVERSE)}/${1 + (i % IN_A_UNIVERSE) * 10}`),
  ),
);
const rig = patch({ heads });

function sweep(time: number, phase: number): Record<'pan' | 'tilt' | 'intensity' | 'color', number> {
  const turn = time / 500 + 2 * Math.PI * phase;
  return {
    pan: 90 * Math.sin(turn),
    tilt: 45 * Math.cos(turn),
    intensity: 0.5 + Math.sin(2 * turn) / 2,
    color: hsv(time / 10 + 360 * phase),
  };
}

type Figures = Promise<() => number[]>;

async function cost(frame: (time: number) => unknown): Figures {
  let before = process.cpuUsage();
  for (let i = -WARM_UP; i < FRAMES; i++) {
    if (i === 0) before = process.cpuUsage();
    frame((i + WARM_UP) * 25);
    await turn();
  }
  const { user, system } = process.cpuUsage(before);
  return () => [(user + system) / 1000 / FRAMES];
}

async function costOfShow(show: (clock$: Observable<number>) => Observable<Frame>): Figures {
  const clock$ = new Subject<number>();
  let writes = 0;
  show(clock$)
    .pipe(writeTo({ write: () => void writes++ }))
    .subscribe();
  const figures = await cost((time) => clock$.next(time));
  if (writes < WARM_UP + FRAMES - 1) throw new Error(`Only ${writes} frames were written.`);
  return figures;
}

/** Calls the same function, and writes the bytes. */
export function handLoop(): Figures {
  const universes = Array.from({ length: Math.ceil(HEADS / IN_A_UNIVERSE) }, () => new Uint8Array(512));
  return cost((time) => {
    for (let i = 0; i < HEADS; i++) {
      const { pan, tilt, intensity, color } = sweep(time, i / HEADS);
      const bytes = universes[Math.floor(i / IN_A_UNIVERSE)];
      const first = (i % IN_A_UNIVERSE) * 10;
      const turn = Math.round((0.5 + pan / 540) * 65_535);
      const lift = Math.round((0.5 + tilt / 270) * 65_535);
      bytes[first] = turn >> 8;
      bytes[first + 1] = turn;
      bytes[first + 2] = lift >> 8;
      bytes[first + 3] = lift;
      bytes[first + 4] = intensity * 255 + 0.5;
      bytes[first + 5] = ~color >> 22;
      bytes[first + 6] = ~color >> 12;
      bytes[first + 7] = ~color >> 2;
    }
  });
}

const painted = (clock$: Observable<number>, layer = 0): Observable<Frame> =>
  clock$.pipe(paintFixtures(heads, Infinity, (time, { phase }) => sweep(time + 300 * layer, phase)));

export const oneLayer = (): Figures => costOfShow(painted);

export const fourLayers = (): Figures =>
  costOfShow((clock$) =>
    mix(
      [0, 1, 2, 3].map((layer) => painted(clock$, layer)),
      { rig },
    ).pipe(master(rig, 0.8)),
  );

/** Only builds the object of levels, and reads it. */
export function onlyLook(): Figures {
  return cost((time) => {
    const levels = heads.look((phase) => sweep(time, phase));
    let sum = 0;
    for (const address in levels) sum += levels[address] as number;
    return sum;
  });
}

export const byEffect = (): Figures =>
  costOfShow((clock$) => clock$.pipe(effect(Infinity, (time) => heads.look((phase) => sweep(time, phase)))));

const wall = (): ReturnType<typeof pixels> => pixels({ at: 1, width: 400, height: 250 });
const rainbow = (clock$: Observable<number>, lights: ReturnType<typeof wall>, speed: number): Observable<Frame> =>
  clock$.pipe(paintPixels(lights, Infinity, (x, y, time) => hsv(x + y + time * speed)));

export const onePixelLayer = (): Figures => costOfShow((clock$) => rainbow(clock$, wall(), 0.1));

export function twoPixelLayers(): Figures {
  const lights = wall();
  return costOfShow((clock$) =>
    mix([rainbow(clock$, lights, 0.1), rainbow(clock$, lights, -0.2)]).pipe(
      master(lights, 0.8),
      dimmerCurve(lights, 'inQuad'),
    ),
  );
}
