import type { Observable } from 'rxjs';
import { defineFixture, effect, group, hold, hsv, oscillator, paintPixels, parallel, patch } from '../index.js';
import { pixels, repeat, sequence, set, tween, type Frame } from '../index.js';

export const BPM = 120;
/** The beats after which the colours come round again. */
export const LAP = 20;
export const PLOTTED = [1, 5, 21, 23];

const par = defineFixture({ name: 'Par', channels: ['red', 'green', 'blue', 'white'] });
const spot = defineFixture({
  name: 'Spot',
  channels: ['pan', 'panFine', 'tilt', 'tiltFine', 'intensity', 'cyan', 'magenta', 'yellow', 'gobo'],
  degrees: { pan: 540, tilt: 270 },
  capabilities: { gobo: { open: 0, stars: 40 } },
});

export const rig = patch({
  pars: group(par.at(1), par.at(5), par.at(9), par.at(13)),
  heads: group(spot.at(21), spot.at(31)),
  bar: pixels({ at: '2/1', width: 24 }),
});

const CUES = [
  { pars: 'deeppink', heads: 'dodgerblue' },
  { pars: 'darkorange', heads: 'magenta' },
  { pars: 'cyan', heads: 'gold' },
  { pars: 'blueviolet', heads: 'springgreen' },
  { pars: 'red', heads: 'white' },
] as const;

/** An endless show, from a clock that counts beats: a new pair of colours each bar, over a chase and a sweep. */
export function demoShow(beats$: Observable<number>): Observable<Frame> {
  const { pars, heads, bar } = rig;
  const looks = CUES.map((cue) => ({ ...pars.look({ color: cue.pars }), ...heads.look({ color: cue.heads }) }));
  const changes = [...looks.slice(1), looks[0]].map((look) => sequence(hold(3), tween(look, 1)));
  const pulse = oscillator('sine', 2);
  const swing = oscillator('sine', 8);
  const nod = oscillator('sine', 5);

  return beats$.pipe(
    parallel(
      sequence(set(looks[0]), repeat(Infinity, sequence(...changes))),
      set(heads.look({ intensity: 1, gobo: 'open' })),
      effect(Infinity, (beat) => pars.look((phase) => ({ intensity: 0.2 + 0.8 * pulse(beat, phase) }))),
      effect(Infinity, (beat) =>
        heads.look((phase) => ({ pan: -60 + 120 * swing(beat, phase), tilt: 20 + 25 * nod(beat, phase) })),
      ),
      paintPixels(bar, Infinity, (x, _y, beat) => hsv(x * 15 + beat * 45, 1, 1)),
    ),
  );
}
