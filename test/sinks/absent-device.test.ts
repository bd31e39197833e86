import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { expect, test } from '@jest/globals';
import { catchError, of, timer } from 'rxjs';
import { createSink, writeTo, type SinkStatus } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';

const LEVELS = { a: { 1: 1 }, b: { 1: 2 } };
const quiet = { onStatus() {} };
function absentDriver() {
  const driver = recordingDriver({ name: 'USB' });
  driver.fault = new Error('absent');
  return driver;
}

test('createSink reports an absent device once, tries it with back-off, and gives it the present look', async () => {
  const driver = absentDriver();
  const [news, opens]: [string[], number[]] = [[], []];
  await marbles(({ cold, scheduler }) => {
    const onStatus = ({ state }: SinkStatus) => news.push(`${scheduler.now()} ${state}`);
    const sink = createSink({ ...driver, open: () => (opens.push(scheduler.now()), driver.open!()) }, { onStatus });
    cold('a 999ms b', LEVELS).subscribe(sink);
    scheduler.schedule(() => (driver.fault = undefined), 3000);
    return new Promise((resolve) => scheduler.schedule(() => resolve(sink.close()), 5000));
  });
  expect(opens).toEqual([0, 100, 300, 700, 1500, 2500, 3500]);
  expect(news).toEqual(['0 opening', '0 failed', '3500 open', '5000 closed']);
  expect(driver.history(1)).toEqual([[3500, 2]]);
});

test('closing tries an absent device once more', async () => {
  const driver = absentDriver();
  const sink = createSink(driver, quiet);
  sink.next(LEVELS.a);
  driver.fault = undefined;
  await sink.close();
  expect(driver.history(1).map(([, level]) => level)).toEqual([1]);
});

test('createSink gives up at once if keepTrying is false', () => {
  const driver = absentDriver();
  marbles(({ scheduler }) => {
    createSink(driver, { ...quiet, keepTrying: false }).next(LEVELS.a);
    scheduler.schedule(() => (driver.fault = undefined), 10);
  });
  expect(driver.writes).toEqual([]);
});

test('a test on virtual time ends after a day, although its device never comes', () => {
  const day = 86_400_000;
  const opens: number[] = [];
  marbles(({ scheduler }) => {
    const open = () => {
      if (opens.push(scheduler.now() - day) < 100) throw new Error('absent');
    };
    scheduler.schedule(() => createSink({ open, write() {} }, quiet), day - 500);
  });
  expect(opens).toEqual([-500, -400, -200, 200]);
});

test.each([
  ['while it waits', 50],
  ['in the middle of a try', 107],
])('a sink with an absent device hands the driver to a new sink, %s', (_, time) => {
  const driver = absentDriver();
  marbles(({ scheduler }) => {
    const slow = { ...driver, open: () => (driver.fault ? driver.open!() : (driver.open!(), timer(20))) };
    createSink(slow, quiet).next(LEVELS.a);
    scheduler.schedule(() => (driver.fault = undefined), 10);
    scheduler.schedule(() => createSink(slow).next(LEVELS.b), time);
  });
  expect(driver.history(1).map(([, level]) => level)).toEqual([2]);
});

test('writeTo with keepTrying passes values on while it waits, and completes once the device has had the look', () => {
  const driver = absentDriver();
  marbles(({ cold, expectObservable, scheduler }) => {
    const written$ = cold('ab 998ms |', LEVELS).pipe(writeTo(driver, { ...quiet, keepTrying: true }));
    expectObservable(written$).toBe('ab 998ms |', LEVELS);
    scheduler.schedule(() => (driver.fault = undefined), 500);
  });
  expect(driver.history(1)).toEqual([[700, 2]]);
});

test('writeTo with keepTrying fails if the source ends and the device has never opened', () => {
  marbles(({ cold, expectObservable }) => {
    const written$ = cold('a 999ms |', LEVELS).pipe(writeTo(absentDriver(), { ...quiet, keepTrying: true }));
    const messages$ = written$.pipe(catchError(({ message }) => of(message)));
    expectObservable(messages$).toBe('a 999ms (e|)', { ...LEVELS, e: 'USB could not be opened: absent' });
  });
});

test.each([
  ['ends', '{}', 'failed'],
  ['waits if keepTrying is true', '{ keepTrying: true }', 'failed open'],
])('a program that has nothing left but an absent device %s', async (_, options, expected) => {
  const program = `
    import { createSink } from 'rx-dmx';
    let tries = 0;
    const open = () => { if (++tries < 3) throw new Error('absent'); };
    createSink({ open, write() {} }, ${options}).status$.subscribe(({ state }) => console.log(state));`;
  const flags = ['--input-type=module', '-e', program];
  const { stdout } = await promisify(execFile)(process.execPath, flags);
  expect(stdout.trim().split('\n').join(' ')).toBe(expected);
});
