import { expect, test } from '@jest/globals';
import { NEVER } from 'rxjs';
import { chase, cueList, defineFixture, envelope, fadeTo, master, mix, quantize, trigger } from 'rx-dmx';

const lamp = defineFixture({ name: 'Lamp', channels: ['intensity'] }).at(1);

test.each([
  ['two streams given to mix', () => mix(NEVER, NEVER), 'put the layers in one array'],
  ['a master with no lights', () => master(0.5), 'use a rig, a group'],
  ['a fixture in place of its look', () => chase([lamp], 1), 'use its look('],
  ['cueList with no clock', () => cueList([]), 'use a clock'],
  ['envelope with no clock', () => envelope(() => ({})), 'use a clock'],
  ['fadeTo with no clock', () => fadeTo(100), 'use a clock'],
  ['quantize with no clock', () => quantize(4), 'use a clock'],
  ['trigger with no clock', () => trigger(() => undefined), 'use a clock'],
])('%s is told its remedy', (_, mistake, remedy) => {
  expect(mistake).toThrow(remedy);
});
