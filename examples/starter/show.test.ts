// Run `npx tsx --test show.test.ts`. Times are in beats, as in the show.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { test } from 'node:test';
import { frameAt } from 'rx-dmx';
import show from './show.js';

const FIRST_HEAD_DIMMER = 35;

test('the chorus starts at bar 9', () => {
  deepStrictEqual(show.markers[2], { name: 'chorus', time: 8 * 4 });
});

test('the heads are lit in the chorus, and dark at the end', () => {
  strictEqual(frameAt(show, 40).get(FIRST_HEAD_DIMMER), 255);
  strictEqual(frameAt(show, show.duration).get(FIRST_HEAD_DIMMER), 0);
});
