import { expect, test } from '@jest/globals';
import { measureHeap } from '../support/heap.js';

test.each(['hold(2), same, repeat(), same, repeat()', 'tween({ 1: 9 }, 2), share(), repeat(3), share(), repeat()'])(
  '40,000 laps of %s keep under 1 MB',
  async (operators) => {
    const growth = await measureHeap(`
      import { map, share, Subject } from 'rxjs';
      import { hold, repeat, tween } from 'rx-dmx';
      const [clock$, same] = [new Subject(), map((value) => value)];
      let [now, laps] = [0, 0];
      clock$.pipe(${operators}).subscribe((frame) => (laps += frame.isEndState));
      function playUntil(lap) {
        while (laps < lap) clock$.next((now += 25));
      }
      playUntil(2000);
      const before = megabytes();
      playUntil(42_000);
      console.log(megabytes() - before);`);
    expect(growth).toBeLessThan(1);
  },
);
