// What programs load from the `dmx` package by other ways than its main class.
import { execFileSync } from 'node:child_process';
import { expect, test } from '@jest/globals';
import theirDevices from 'dmx/devices.js';
import theirEasings from 'dmx/easing.js';
import { devices } from 'rx-dmx/node-dmx';
import { ease } from '../../src/compat/deep/easing.js';

test('require and import reach the named export and the deep paths of the built package', () => {
  const program = `
    const assert = require('node:assert');
    const DMX = require('rx-dmx/node-dmx');
    assert.equal(DMX.DMX, DMX);
    for (const end of ['', '.js']) {
      assert.equal(require('rx-dmx/node-dmx/anim' + end), DMX.Animation);
      assert.equal(require('rx-dmx/node-dmx/devices' + end), DMX.devices);
      assert.equal(require('rx-dmx/node-dmx/easing' + end).ease.linear(1, 10, 8, 4), 12);
    }
    import('rx-dmx/node-dmx/anim.js').then((anim) => process.stdout.write(String(anim.default === DMX.Animation)));`;
  expect(execFileSync(process.execPath, ['--input-type=commonjs', '-e', program], { encoding: 'utf8' })).toBe('true');
});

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
