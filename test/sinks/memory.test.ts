import { expect, test } from '@jest/globals';
import { NEVER, timer } from 'rxjs';
import { createSink } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { frameOf } from '../../src/core/levels/frame.js';
import { measureHeap } from '../support/heap.js';

// Each cue that is kept costs at least 12 kB, and each lap 0.5 kB.
test.each([
  ['switchMap', 'cues$.pipe(switchMap((level) => clock$.pipe(fade(level))))'],
  ['trigger', 'cues$.pipe(trigger(clock$, fade))'],
  ['switchScene', 'cues$.pipe(switchScene(clock$, fade, { fade: 1e6 }))'],
  ['layers', 'mix(cues$.pipe(map((level) => clock$.pipe(fade(level)))))'],
  [
    'cues',
    `cues$.pipe(
      map((level) => ({ goTo: 1 + (level % 2) })),
      cueList(clock$, [{ levels: fade(1) }, { levels: fade(2) }]),
    )`,
  ],
  ['nested repeats', 'clock$.pipe(hold(2), same, repeat(), same, repeat())'],
])('a sink with a hung driver keeps no history of %s', async (_, show) => {
  const growth = await measureHeap(`
    import { setImmediate as turn } from 'node:timers/promises';
    import { map, NEVER, Subject, switchMap } from 'rxjs';
    import { createSink, cueList, hold, mix, repeat, switchScene, trigger, tween } from 'rx-dmx';
    const fade = (level) => tween({ '1-512': level % 256, '2/1-512': level % 256 }, 20);
    const [clock$, cues$, same] = [new Subject(), new Subject(), map((value) => value)];
    let now = 0;
    const scheduler = { now: () => now, schedule: () => NEVER.subscribe() };
    const playing = ${show}.subscribe(createSink({ open: () => NEVER, write() {} }, { scheduler }));
    async function play(count) {
      for (let cue = 0; cue < count; cue++) {
        cues$.next(cue);
        clock$.next((now += 25));
        clock$.next((now += 25));
      }
      await turn();
    }
    await play(32);
    const before = megabytes();
    await play(160);
    console.log(megabytes() - before);
    if (playing.closed) throw new Error('The show has ended early.');`);
  expect(growth).toBeLessThan(1.2);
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
