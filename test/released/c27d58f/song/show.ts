// A show as a user of the release c27d58f stored it. Never edit this to make a test pass.
import { chase, paintPixels, strobe, timeline, tween } from 'rx-dmx';
import { rig } from './rig.js';

export { rig };
export const bpm = 120;

const { pars, head, strip } = rig;
const runner = paintPixels(strip, 3, (x, _y, beat) => (x === Math.floor(beat) ? '#c86400' : 'black'));
const eachPar = pars.fixtures.map((par) => par.look({ intensity: 1 }));

export default timeline(
  [
    { name: 'intro', play: pars.look({ color: '#0000c8', intensity: 0.8 }), fade: 2, duration: 2 },
    { name: 'verse', play: chase(eachPar, 1), duration: 2, release: 0 },
    { at: 'verse', play: tween(head.look({ pan: 90, intensity: 0.8, gobo: 'stars' }), 2) },
    { name: 'drop', play: runner, release: 0 },
    { at: 'drop', play: strobe(pars.look({ color: 'white', intensity: 1 }), 1), duration: 2, release: 0 },
    { at: ['drop', 2], play: pars.look({ color: '#c80000', intensity: 0.4 }), fade: 1, duration: 2 },
    { at: ['drop', 3], play: tween(head.look({ intensity: 0 }), 1) },
  ],
  { rig },
);
