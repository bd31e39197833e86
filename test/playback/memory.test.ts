import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';

// Each runs in a new process. A table that an earlier test had already grown would hide its growth.
test.each(['hold(2), same, repeat(), same, repeat()', 'tween({ 1: 9 }, 2), share(), repeat(3), share(), repeat()'])(
  '40,000 laps of %s keep under 1 MB',
  async (operators) => {
    const program = `
    import { map, share, Subject } from 'rxjs';
    import { hold, repeat, tween } from 'rx-dmx';
    const [clock$, same] = [new Subject(), map((value) => value)];
    let [now, laps] = [0, 0];
    clock$.pipe(${operators}).subscribe((frame) => (laps += frame.isEndState));
    function bytesAt(lap) {
      while (laps < lap) clock$.next((now += 25));
      return gc(), gc(), process.memoryUsage().heapUsed;
    }
    console.log(-bytesAt(2000) + bytesAt(42_000));`;
    const { stdout } = await promisify(execFile)(process.execPath, [
      '--expose-gc',
      '--input-type=module',
      '-e',
      program,
    ]);
    expect(parseFloat(stdout) / 1e6).toBeLessThan(1);
  },
);
