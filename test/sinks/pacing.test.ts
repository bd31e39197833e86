import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { from, merge, timer } from 'rxjs';
import {
  clock,
  createFrame,
  createSink,
  hold,
  parallel,
  repeat,
  sequence,
  set,
  tween,
  writeTo,
  type Driver,
  type Sink,
} from 'rx-dmx';
import { marbles, recordingDriver, type MarbleLevels, type RecordingDriverOptions } from 'rx-dmx/testing';
import { flash } from '../support/play.js';
import { build, modelLevel, schedule, SHOW_CHANNELS, shows } from '../support/shows.js';

const LEVELS = {
  a: { 1: 1 },
  b: { 1: 2 },
  c: { 1: 3 },
  d: { 2: 4 },
  A: { 1: 255 },
  B: { 1: 0 },
  C: { 2: 255 },
  D: { 2: 0 },
};

function write(diagram: string, options: RecordingDriverOptions = {}, levels: MarbleLevels = LEVELS) {
  const driver = recordingDriver(options);
  const sink = marbles(({ frames }) => {
    const sink = createSink(driver);
    frames(diagram, levels).subscribe({ next: sink.next, complete: sink.close });
    return sink;
  });
  const wire = driver.writes.map(({ time, universes }) => `${time}:${universes.get(1)?.slice(0, 2)}`).join(' ');
  return { driver, wire, stats: sink.stats };
}

describe('busy drivers', () => {
  test('a driver is busy until its write is done and its period has passed', () => {
    expect(write('abc 10ms a', { writeTime: 10, maxFps: 200 }).wire).toBe('0:1,0 10:3,0 20:1,0');
    expect(write('abc 10ms a', { writeTime: 5, maxFps: 100 }).wire).toBe('0:1,0 10:3,0 20:1,0');
  });

  test('what arrives in one turn leaves in one write, at once', () => {
    expect(write('--(abd)').wire).toBe('2:2,4');
  });

  test('a turn of the real event loop includes its promise callbacks', async () => {
    const driver = recordingDriver();
    const sink = createSink(driver);
    sink.next({ 1: 1 });
    await Promise.resolve();
    sink.next({ 2: 2 });
    await sink.close();
    expect(driver.history('1+2').map(([, level]) => level)).toEqual([0x0102]);
  });

  test('skipped frames lose no channel, and are counted', () => {
    const { wire, stats } = write('adbc', { writeTime: 10 });
    expect([wire, stats]).toEqual(['0:1,0 10:3,4', { written: 2, skipped: 2, folded: 0, lag: 7 }]);
  });

  test('the bytes of a write stay untouched until it is done', () => {
    const seen: number[][] = [];
    marbles(() => {
      const driver: Driver = {
        write(universes) {
          const [bytes, before] = [universes.get(1)!, universes.get(1)![0]];
          timer(59).subscribe(() => seen.push([bytes.length, bytes[0] - before]));
          return timer(60);
        },
      };
      clock()
        .pipe(tween({ 1: 255 }, 100), writeTo(driver))
        .subscribe();
    });
    expect(seen).toEqual(Array(3).fill([512, 0]));
  });

  test('only changed universes are written, and the others when their keep-alive is due', () => {
    const { driver } = write(
      'a 9ms b 9ms b 189ms |',
      { keepAlive: 100 },
      { a: { 1: 1, '2/1': 1 }, b: { 1: 2, '2/1': 1 } },
    );
    const writes = driver.writes.map(({ time, universes }) => `${time}:${[...universes.keys()]}`);
    expect(writes.slice(0, 5)).toEqual(['0:1,2', '10:1', '100:2', '110:1', '200:2']);
  });
});

describe('end states', () => {
  test('one that would be overwritten gets a write of its own, in order', () => {
    expect(write('aABAb', { maxFps: 100 }).wire).toBe('0:1,0 10:255,0 20:0,0 30:255,0 40:2,0');
  });

  test('those on different channels share a write', () => {
    expect(write('(ABCD)', { maxFps: 100 }).wire).toBe('0:255,255 10:0,0');
  });

  test('a quick chase keeps its order', () => {
    expect(write('aABCD', { maxFps: 100 }).wire).toBe('0:1,0 10:255,0 20:0,255 30:0,0');
  });

  test('a fade on another channel does not keep them from sharing, nor wait for them', () => {
    const driver = recordingDriver({ maxFps: 40 });
    marbles(() => {
      const sets = parallel(sequence(hold(5), set({ 2: 9 })), sequence(hold(15), set({ 3: 9 })));
      clock()
        .pipe(parallel(tween({ 1: 50 }, 50), sets), writeTo(driver))
        .subscribe();
    });
    expect(driver.writes.map(({ universes }) => `${universes.get(1)!.slice(0, 3)}`)).toEqual([
      '0,0,0',
      '25,9,9',
      '50,9,9',
    ]);
  });

  test('fifty 10 ms flashes, 103 ms apart, are each on the wire for a whole DMX frame', () => {
    const driver = recordingDriver({ maxFps: 44 });
    marbles(() =>
      clock()
        .pipe(sequence(hold(93), flash()), repeat(50), writeTo(driver))
        .subscribe(),
    );
    const history = driver.history(1);
    const lengths = history.flatMap(([time, level], i) => (level === 255 ? [history[i + 1][0] - time] : []));
    expect(lengths.map((length) => length > 22.72)).toEqual(Array(50).fill(true));
  });

  test('a hundred lamps that flash within one frame are all seen', () => {
    const driver = recordingDriver({ maxFps: 44 });
    const lamps = Array.from({ length: 100 }, (_, i) => i + 1);
    marbles(() => {
      const clock$ = clock();
      merge(...lamps.map((lamp) => clock$.pipe(sequence(hold(lamp / 5), flash(lamp, 0.1)))))
        .pipe(writeTo(driver))
        .subscribe();
    });
    expect(lamps.filter((lamp) => !driver.history(lamp).some(([, level]) => level === 255))).toEqual([]);
  });

  test('those that wait over maxLag fold, are counted, and leave the right final state', () => {
    const { driver, stats } = write('AB'.repeat(250) + 'a', { maxFps: 40 });
    expect(driver.history(1).at(-1)).toEqual([600, 1]);
    expect(stats.folded).toBeGreaterThan(450);
  });

  test('behind a write that never finishes the queue stays bounded', () => {
    marbles(() => {
      const sink = createSink({ write: () => new Promise(() => {}) }, { timeout: Infinity, maxLag: Infinity });
      const ends = [0, 255].map((level) => createFrame({ 1: level }, { isEndState: true }));
      for (let i = 0; i < 100_000; i++) sink.next(ends[i % 2]);
      expect(sink.stats.folded).toBeGreaterThan(30_000);
    });
  });
});

test('values are rounded once, clamped, and split into 16-bit bytes', () => {
  const driver = recordingDriver();
  marbles(() =>
    from([{ 1: 0.5, 2: 254.4, 3: 300, 4: -3, '5+512': 0x12ff + 0.6 }])
      .pipe(writeTo(driver))
      .subscribe(),
  );
  const bytes = driver.writes[0].universes.get(1)!;
  expect([...bytes.slice(0, 5), bytes[511]]).toEqual([1, 254, 255, 0, 0x13, 0]);
});

test('a universe whose first levels wait behind a flash gets no zeros meanwhile', () => {
  const driver = recordingDriver({ maxFps: 40 });
  marbles(() =>
    clock()
      .pipe(sequence(hold(1), flash(), hold(1), set({ '2/1': 200 })), writeTo(driver))
      .subscribe(),
  );
  expect(driver.history('2/1')).toEqual([[50, 200]]);
});

test('for any show and driver, the last write is the final state, and lag is bounded', () => {
  const delays = fc.array(fc.nat(150), { minLength: 1, maxLength: 5 });
  fc.assert(
    fc.property(
      shows,
      fc.integer({ min: 10, max: 100 }),
      delays,
      fc.constantFrom(undefined, 20, 44),
      fc.constantFrom(0, 5),
      (show, fps, delays, maxFps, grace) => {
        const animation = build(show);
        const recorder = recordingDriver();
        const lags: number[] = [];
        let sink: Sink;
        const driver: Driver = {
          maxFps,
          grace,
          write(universes) {
            recorder.write(universes);
            return timer(delays[lags.push(sink.stats.lag) % delays.length]);
          },
        };
        marbles(() =>
          clock({ fps })
            .pipe(animation)
            .subscribe((sink = createSink(driver))),
        );

        const steps = schedule(show);
        const last = (channel: string) => modelLevel(steps, channel, animation.duration);
        const onWire = SHOW_CHANNELS.filter((channel) => channel !== 'dim:1');
        const final = onWire.map((channel) =>
          Math.round((last(channel) ?? 0) * (channel === '1' ? (last('dim:1') ?? 255) / 255 : 1)),
        );
        expect(onWire.map((channel) => recorder.history(channel).at(-1)?.[1] ?? 0)).toEqual(final);
        const bound = 100 + Math.max(...delays, 1000 / (maxFps ?? Infinity)) + 0.001;
        expect(Math.max(0, ...lags)).toBeLessThanOrEqual(bound);
        expect(recorder.writes.at(-1)?.time ?? 0).toBeLessThanOrEqual(animation.duration + 1000 / fps + bound);
      },
    ),
    { seed: 512, numRuns: 150 },
  );
});
