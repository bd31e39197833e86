// Part of a show as a user of the release c27d58f stored it. Never edit this to make a test pass.
import { defineFixture, group, patch, pixels } from 'rx-dmx';

const par = defineFixture({ name: 'Par', channels: ['red', 'green', 'blue'] });
const head = defineFixture({
  name: 'Head',
  channels: ['pan', 'panFine', 'intensity', 'gobo'],
  capabilities: { gobo: { open: 0, stars: 40 } },
});

export const rig = patch({
  pars: group(par.at(1), par.at(4)),
  head: head.at(7),
  strip: pixels({ at: '2/1', width: 3 }),
});
