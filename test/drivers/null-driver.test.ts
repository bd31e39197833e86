import { expect, test } from '@jest/globals';
import { nullDriver } from 'rx-dmx';
import { universes } from '../support/universes.js';

test('a write is done at once', () => {
  expect(nullDriver().write(universes({ 1: { 1: 255 } }))).toBeUndefined();
});

test('it is unpaced unless asked', () => {
  expect(nullDriver().maxFps).toBeUndefined();
  expect(nullDriver({ maxFps: 25, keepAlive: 500 })).toMatchObject({ maxFps: 25, keepAlive: 500 });
});
