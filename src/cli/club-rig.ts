// The rig of `rx-dmx demo`. examples/club.ts shares it, so it ships as it is, and imports the package by name.
import { defineFixture, group, patch, pixels } from 'rx-dmx';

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
