// What programs load from the `dmx` package by other ways than its main class.
import { expect, test } from '@jest/globals';
import theirDevices from 'dmx/devices.js';
import theirEasings from 'dmx/easing.js';
import { devices } from 'rx-dmx/node-dmx';
import { ease } from '../../src/compat/deep/easing.js';

test('the easings take the arguments of node-dmx, and give its values', () => {
  expect(Object.keys(ease).sort()).toEqual(Object.keys(theirEasings.ease).sort());
  for (const name in ease) {
    for (let time = 0; time <= 200; time += 12.5) {
      expect(ease[name](time, 20, 100, 200)).toBeCloseTo(theirEasings.ease[name](time, 20, 100, 200), 6);
    }
  }
});

test('every device type of node-dmx is known, with its channels and choices', () => {
  // Two keys are misspelt there, and the colour macros have shorter labels here.
  const facts = (all: object) =>
    JSON.parse(JSON.stringify(all).replace('pretsets', 'presets').replace('options:', 'options'), (key, value) =>
      key === 'colour-macros-programme-01' ? value.options.map((option) => [option.value, typeof option.label]) : value,
    );
  expect(facts(devices)).toEqual(facts(theirDevices));
});
