// A small club: four pars, two moving heads and a pixel bar, with a beat chase, a cue list and a MIDI master fader.
import type { Observable } from 'rxjs';
import { chase, cueList, effect, fader, master, mix, oscillator, paintPixels, parallel, set, startAt } from 'rx-dmx';
import { hsv, type CueCommand, type Frame, type MidiEvent } from 'rx-dmx';
import { rig } from '../src/cli/club-rig.js';

const { pars, heads, bar } = rig;

// Times are in beats.
const eachPar = pars.fixtures.map((one) => one.look({ intensity: 1 }));
const swing = oscillator('sine', 8);
const groove = parallel(
  set(pars.look({ color: 'deeppink' })),
  chase(eachPar, 1, { release: 0.75 }),
  effect(Infinity, (beat) => heads.look((phase) => ({ pan: -45 + 90 * swing(beat, phase) }))),
  paintPixels(bar, Infinity, (x, _y, beat) => hsv(x * 15 + beat * 45, 1, 1)),
);

const cues = [
  { name: 'warm', levels: heads.look({ intensity: 0.6, color: { kelvin: 3000 }, tilt: 20, gobo: 'open' }), fadeIn: 2 },
  { name: 'stars', levels: heads.look({ intensity: 1, color: 'dodgerblue', gobo: 'stars' }), fadeIn: 4 },
  { name: 'out', levels: heads.look({ intensity: 0 }), fadeOut: 4 },
];

export function club(
  beats: Observable<number>,
  go$: Observable<CueCommand>,
  midi$: Observable<MidiEvent>,
): Observable<Frame> {
  const layers = [beats.pipe(groove, startAt(0)), go$.pipe(cueList(beats, cues, { home: rig.home }))];
  return mix(layers, { by: 'priority' }).pipe(master(rig, midi$.pipe(fader(7))));
}
