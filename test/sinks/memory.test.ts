import { setImmediate as turn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from '@jest/globals';
import { map, NEVER, Subject, switchMap, timer } from 'rxjs';
import { createSink, cueList, hold, mix, repeat, switchScene, trigger, tween } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { frameOf } from '../../src/core/levels/frame.js';

setFlagsFromString('--expose-gc');
const gc = runInNewContext('gc');
const megabytes = () => (gc(), gc(), (process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers) / 1e6);
const fade = (level: number) => tween({ '1-512': level % 256, '2/1-512': level % 256 }, 20);
const same = () => map((value) => value);

// Each cue that is kept costs at least 12 kB, and each lap 0.5 kB.
test.each([
  ['switchMap', (clock$) => switchMap((level: number) => clock$.pipe(fade(level)))],
  ['trigger', (clock$) => trigger(clock$, fade)],
  ['switchScene', (clock$) => switchScene(clock$, fade, { fade: 1e6 })],
  ['layers', (clock$) => (cues$) => mix(cues$.pipe(map((level: number) => clock$.pipe(fade(level)))))],
  [
    'cues',
    (clock$) => (cues$) =>
      cues$.pipe(
        map((level: number) => ({ goTo: 1 + (level % 2) })),
        cueList(clock$, [{ levels: fade(1) }, { levels: fade(2) }]),
      ),
  ],
  ['nested repeats', (clock$) => () => clock$.pipe(hold(2), same(), repeat(), same(), repeat())],
])('a sink with a hung driver keeps no history of %s', async (_, operator) => {
  const [clock$, cues$] = [new Subject<number>(), new Subject<number>()];
  let now = 0;
  const scheduler = { now: () => now, schedule: () => NEVER.subscribe() };
  const playing = cues$.pipe(operator(clock$)).subscribe(createSink({ open: () => NEVER, write() {} }, { scheduler }));
  const play = (count: number) => {
    for (let cue = 0; cue < count; cue++) {
      cues$.next(cue);
      clock$.next((now += 25));
      clock$.next((now += 25));
    }
  };
  play(32);
  await turn();
  const before = megabytes();
  play(160);
  await turn();
  expect(megabytes() - before).toBeLessThan(1.2);
  playing.unsubscribe();
});

test('a flood of streams within one tick is rendered before it can pile up', () => {
  const rendered = new Set<number>();
  marbles(() => {
    const stage = createSink({ write() {} });
    for (let i = 0; i < 20_000; i++) {
      stage.next(frameOf({ time: 0, millis: 0, isEndState: false, source: {}, strokes: () => (rendered.add(i), []) }));
    }
    expect(rendered.size).toBeGreaterThan(3000);
  });
});

test.each([{}, { 'dim:1': 255 }])(
  'a write that hung keeps its bytes, whatever is written once the device is back: %j',
  (dimmer) => {
    const given: Uint8Array[] = [];
    marbles(() => {
      const stage = createSink(
        { write: (universes) => (given.push(universes.get(1)!) === 1 ? NEVER : undefined) },
        { timeout: 50, onStatus() {} },
      );
      stage.next({ 1: 10, ...dimmer });
      timer(500).subscribe(() => stage.next({ 1: 20 }));
    });
    expect([given[0][0], given.at(-1)![0]]).toEqual([10, 20]);
  },
);
