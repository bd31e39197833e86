// Run `npx tsx --test show.test.ts`. Times are in beats, as in the show.
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { test } from 'node:test';
import { frameAt } from 'rx-dmx';
import { onTheWire } from 'rx-dmx/testing';
import show from './show.js';

const [FIRST_PAR_RED, FIRST_HEAD_DIMMER] = [1, 35];
const byteAt = (beat: number, channel: number): number => onTheWire(frameAt(show, beat), channel);

test('the chorus starts at bar 9', () => {
  deepStrictEqual(show.markers[2], { name: 'chorus', time: 8 * 4 });
});

test('the heads are lit in the chorus, and dark at the end', () => {
  strictEqual(byteAt(40, FIRST_HEAD_DIMMER), 255);
  strictEqual(byteAt(show.duration, FIRST_HEAD_DIMMER), 0);
});

test('the pars fade out with the outro', () => {
  ok(byteAt(60, FIRST_PAR_RED) < byteAt(40, FIRST_PAR_RED));
  strictEqual(byteAt(show.duration, FIRST_PAR_RED), 0);
});
