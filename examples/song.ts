// Light to one song: npx rx-dmx run examples/song.ts --sound -o preview
import { chase, effect, hsv, paintPixels, parallel, set, strobe, timeline, tween } from 'rx-dmx';
import { rig } from './band/rig.js';

export { rig };
export const audio = './starter/song.wav';
// `npx rx-dmx tempo examples/starter/song.wav` prints these two numbers.
export const bpm = 120;
export const firstBeat = 500;

const { pars, wall } = rig;
const BAR = 4;

const pulse = effect(Infinity, (beat) => pars.look({ color: 'royalblue', intensity: 1 - (beat % 1) }));
const steps = pars.fixtures.map((par) => par.look({ intensity: 1 }));
const verse = parallel(set(pars.look({ color: 'orange' })), chase(steps, 1, { release: 0.5 }));
const rainbow = paintPixels(wall, Infinity, (x, y, beat) => hsv(8 * (x + y) + 90 * beat, 1, 1));
const chorus = parallel(set(pars.look({ color: 'deeppink', intensity: 1 })), rainbow);
const dark = { ...pars.look({ intensity: 0 }), ...wall.look({ intensity: 0 }) };

export default timeline(
  [
    { name: 'intro', play: pulse, duration: 2 * BAR },
    { name: 'verse', play: verse, duration: 6 * BAR, fade: 1 },
    { name: 'chorus', play: chorus, duration: 6 * BAR },
    { name: 'outro', play: tween(dark, 2 * BAR) },
    { at: ['chorus', -1], play: strobe(pars.look({ color: 'white', intensity: 1 }), 0.25), duration: 1, release: 0 },
  ],
  { rig },
);
