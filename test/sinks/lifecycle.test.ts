import { describe, expect, jest, test } from '@jest/globals';
import { lastValueFrom, of, switchMap, throwError, timer } from 'rxjs';
import { clock, createSink, hold, sequence, tween, writeTo, type Driver, type SinkOptions } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';

const LEVELS = { a: { 1: 1 }, b: { 1: 2 } };
const quiet = { onStatus() {} };

describe('writeTo', () => {
  test('opens on subscription, passes values on, and completes after the last write and the close', () => {
    const driver = recordingDriver({ writeTime: 5 });
    marbles(({ cold, expectObservable }) => {
      const written$ = cold('ab|', LEVELS).pipe(writeTo({ ...driver, close: () => timer(2) }));
      expect(driver.isOpen).toBe(false);
      expectObservable(written$).toBe('ab 10ms |', LEVELS);
    });
    expect(driver.history(1)).toEqual([
      [0, 1],
      [5, 2],
    ]);
  });

  test.each([
    ['unsubscribing', 'ab', '--!', 'ab'],
    ['an error', 'ab#', undefined, 'ab 8ms #'],
  ])('%s flushes and closes', (_, source, subscription, expected) => {
    const driver = recordingDriver({ writeTime: 5 });
    marbles(({ cold, expectObservable }) =>
      expectObservable(cold(source, LEVELS).pipe(writeTo(driver)), subscription).toBe(expected, LEVELS),
    );
    expect([driver.history(1).at(-1), driver.isOpen]).toEqual([[5, 2], false]);
  });

  test('failing to open is an error that names the device, and closes the others', async () => {
    const other = recordingDriver();
    const broken = { name: 'Desk', open: () => Promise.reject(new Error('no power: plug it in.')), write() {} };
    await expect(lastValueFrom(clock().pipe(hold(Infinity), writeTo([other, broken])))).rejects.toThrow(
      'Desk could not be opened: no power: plug it in.',
    );
    expect(other.isOpen).toBe(false);
  });

  test('no zero frame goes out first, and closing holds the look unless told to black out', () => {
    const play = (options: SinkOptions) => {
      const driver = recordingDriver({ keepAlive: 10 });
      marbles(({ cold }) => cold('50ms a|', LEVELS).pipe(writeTo(driver, options)).subscribe());
      return driver.history(1);
    };
    expect(play({})).toEqual([[50, 1]]);
    expect(play({ blackoutOnClose: true })).toEqual([
      [50, 1],
      [51, 0],
    ]);
  });

  test('a driver passes from one sink to the next, once the first has closed it', () => {
    const calls: string[] = [];
    const call = (name: string) => () => (calls.push(name), timer(5));
    const driver = { open: call('open'), write: call('write'), close: call('close') };
    marbles(({ cold }) =>
      cold('ab|', LEVELS)
        .pipe(switchMap((levels) => of(levels).pipe(writeTo(driver))))
        .subscribe(),
    );
    expect(calls.join()).toBe('open,write,close,open,write,close');
  });

  test('two sinks cannot use one driver at once', async () => {
    const driver = recordingDriver();
    const first = createSink(driver);
    await expect(lastValueFrom(of({}).pipe(writeTo(driver)))).rejects.toThrow('one createSink()');
    expect(driver.isOpen).toBe(true);
    await first.close();
  });
});

describe('createSink', () => {
  test('outlives streams that complete, fail or send bad levels, and the latest level wins', async () => {
    const driver = recordingDriver();
    const sink = createSink(driver);
    const news: string[] = [];
    sink.status$.subscribe(({ state, error }) => news.push(error?.message.slice(0, 11) ?? state));
    of({ 1: 1, '2+3': 258 }).subscribe(sink);
    throwError(() => new Error('MIDI failed')).subscribe(sink);
    of({ 513: 1 }, { 1: 2 }).subscribe(sink);
    expect([sink.get(1), sink.get('2+3'), sink.get(3), sink.get(4)]).toEqual([2, 258, 2, undefined]);
    await Promise.all([sink.close(), sink.close()]);
    expect(news).toEqual(['open', 'MIDI failed', 'Channel 513', 'closed']);
    expect(driver.history(1).map(([, level]) => level)).toEqual([2]);
  });

  test('a device that never opened is warned of if nobody listens, and makes close reject', async () => {
    const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
    const sink = createSink(Object.assign(recordingDriver({ name: 'Desk' }), { fault: new Error('gone') }));
    await expect(sink.close()).rejects.toThrow('Desk could not be opened: gone');
    expect(warn.mock.calls).toEqual([['rx-dmx: Desk could not be opened: gone']]);
    warn.mockRestore();
  });
});

describe('outputs', () => {
  test('an array gets everything, and routes renumber their universes from 1', () => {
    const [all, usb, network] = [recordingDriver(), recordingDriver(), recordingDriver()];
    marbles(() =>
      of({ 1: 1, '2/1': 2, '3/1': 3, '10/1': 4 })
        .pipe(writeTo([all]), writeTo({ 1: usb, '2-9': [network] }))
        .subscribe(),
    );
    const firstBytes = [all, usb, network].map(({ writes }) =>
      [...writes[0].universes].map(([n, bytes]) => `${n}=${bytes[0]}`).join(),
    );
    expect(firstBytes).toEqual(['1=1,2=2,3=3,10=4', '1=1', '1=2,2=3']);
  });

  test.each([
    [[], 'at least one'],
    [undefined, 'output is undefined'],
    [{ '0-2': recordingDriver() }, "route is '0-2'"],
    [{ 1: {} }, 'write method'],
    [{ write() {}, maxFps: 0 }, 'maxFps of a driver is 0'],
    [Array(2).fill(recordingDriver()), 'twice'],
  ])('the output %j is refused when the pipeline is built', (output, message) => {
    expect(() => writeTo(output as Driver)).toThrow(message);
  });
});

describe('lost devices', () => {
  test('one is reported, reopened with back-off, and given the present look', () => {
    const driver = recordingDriver({ name: 'USB' });
    const [news, opens]: [string[], number[]] = [[], []];
    marbles(({ cold, scheduler }) => {
      const sink = createSink({ ...driver, open: () => (opens.push(scheduler.now()), driver.open!()) });
      sink.status$.subscribe(({ state, error }) => news.push(`${scheduler.now()} ${error?.message ?? state}`));
      cold('a 9ms b', { a: { 1: 1, '2/1': 7 }, b: { 1: 2 } }).subscribe(sink);
      scheduler.schedule(() => (driver.fault = new Error('unplugged')), 5);
      scheduler.schedule(() => (driver.fault = undefined), 3000);
    });
    expect(opens).toEqual([0, 110, 310, 710, 1510, 2510, 3510]);
    expect(news).toEqual(['0 open', '10 USB was lost: unplugged', '3510 open']);
    expect([driver.history(1).at(-1), driver.history('2/1').at(-1)]).toEqual([
      [3510, 2],
      [3510, 7],
    ]);
  });

  test('with one driver hung and one throwing, a third keeps its rate, and both recover', () => {
    const [hung, throwing, healthy] = [recordingDriver(), recordingDriver(), recordingDriver()];
    marbles(({ scheduler }) => {
      clock()
        .pipe(sequence(tween({ '1+2': 6000 }, 6000)), writeTo([hung, throwing, healthy], quiet))
        .subscribe();
      scheduler.schedule(() => ([hung.fault, throwing.fault] = ['hang', new Error('broken')]), 510);
      scheduler.schedule(() => (hung.fault = throwing.fault = undefined), 2000);
    });
    expect(healthy.writes.map(({ time }) => time)).toEqual(Array.from({ length: 241 }, (_, i) => i * 25));
    expect([hung, throwing].map((driver) => driver.history('1+2').at(-1))).toEqual([
      [6000, 6000],
      [6000, 6000],
    ]);
    expect(hung.writes.find(({ time }) => time > 510)!.time).toBe(525 + 2500 + 100);
  });

  test('closing tries a lost device once more, and then says that the last look did not get out', () => {
    const news: unknown[] = [];
    marbles(({ cold, expectObservable }) => {
      const driver = { name: 'USB', write: () => throwError(() => new Error('unplugged')) };
      const onStatus = ({ error }: { error?: Error }) => error && news.push(error.message);
      expectObservable(cold('a-|', LEVELS).pipe(writeTo(driver, { onStatus }))).toBe('a-|', LEVELS);
    });
    expect(news).toEqual(['USB was lost: unplugged', 'USB did not get the last look: unplugged']);
  });
});

test('a status listener that throws is warned of, and the show goes on', async () => {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const driver = recordingDriver();
  const onStatus = () => {
    throw new Error('oops');
  };
  await lastValueFrom(of({ 1: 5 }).pipe(writeTo(driver, { onStatus })));
  expect([driver.history(1)[0][1], driver.isOpen, warn.mock.calls[0]]).toEqual([5, false, ['rx-dmx: oops']]);
  warn.mockRestore();
});

test('a blackout on closing comes after the last levels', () => {
  const driver = recordingDriver({ maxFps: 40 });
  marbles(() =>
    of({ 1: 7 })
      .pipe(writeTo(driver, { blackoutOnClose: true }))
      .subscribe(),
  );
  expect(driver.history(1)).toEqual([
    [0, 7],
    [25, 0],
  ]);
});

test('when the last write fails, the device gets a moment to come back before the last try', () => {
  const driver = recordingDriver();
  marbles(({ scheduler }) => {
    scheduler.schedule(() => (driver.fault = new Error('unplugged')), 49);
    scheduler.schedule(() => (driver.fault = undefined), 120);
    clock()
      .pipe(tween({ 1: 200 }, 50), writeTo(driver, quiet))
      .subscribe();
  });
  expect(driver.history(1).at(-1)).toEqual([150, 200]);
});
