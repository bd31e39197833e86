import type { Observable } from 'rxjs';
import {
  effect,
  hold,
  hsv,
  oscillator,
  paintPixels,
  parallel,
  repeat,
  sequence,
  set,
  tween,
  type Frame,
} from '../index.js';
import { rig } from './club-rig.js';

export const BPM = 120;
/** The beats after which the colours come round again. */
export const LAP = 20;
export const PLOTTED = [1, 5, 21, 23];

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
