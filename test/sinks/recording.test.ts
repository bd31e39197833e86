import { expect, test } from '@jest/globals';
import { readFileSync } from 'node:fs';
import { from, lastValueFrom, map, of, Subject, take, timer } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { createFrame, hold, recordTo, render, sequence, set, tween, type Levels } from 'rx-dmx';
import { scratchFiles } from '../support/scratch.js';

const scratch = scratchFiles();
const linesOf = (path: string) =>
  readFileSync(path, 'utf8')
    .replace(/(,0)+$/gm, '')
    .split('\n')
    .slice(0, -1);

test('writes whole universes, only when they change, and keeps a last hold', async () => {
  const path = scratch();
  const frames = [
    createFrame({ 1: 9, '2/2': 7 }),
    ...[25, 60].map((time) => createFrame({ 1: 8, '2/2': 7 }, { time })),
  ];
  expect(await lastValueFrom(from(frames).pipe(recordTo(path, { universe: 0 })))).toBe(frames[2]);
  expect(linesOf(path)).toEqual(['OLA Show', '0 9', '0', '1 0,7', '25', '0 8', '35']);
  expect(readFileSync(path, 'utf8').split('\n')[1].split(',')).toHaveLength(512);
});

test('a rendered show keeps its length and its end states', () => {
  const path = scratch();
  from(render(sequence(tween({ 1: 255 }, 1010), tween({ 1: 0 }, 990), hold(500)), { fps: 30 }))
    .pipe(recordTo(path))
    .subscribe();
  expect(linesOf(path)).toContain('1 255');
  expect(linesOf(path).reduce((sum, line) => sum + (Number(line) || 0), 0)).toBe(2500);
});

test('a show that begins with a wait keeps it', () => {
  const path = scratch();
  from(render(sequence(hold(100), set({ '2/1': 9 }))))
    .pipe(recordTo(path))
    .subscribe();
  expect(linesOf(path).slice(1)).toEqual(['2 0', '100', '2 9']);
});

test('after a backward seek the recording carries on', () => {
  const path = scratch();
  of(0, 100, 20, 40)
    .pipe(tween({ 1: 255 }, 255), recordTo(path))
    .subscribe();
  expect(linesOf(path).slice(1)).toEqual(['1 0', '100', '1 100', '0', '1 20', '20', '1 40']);
});

test('plain levels are timed by arrival', () => {
  const path = scratch();
  new TestScheduler(() => {}).run(() => {
    timer(5, 30)
      .pipe(
        take(2),
        map((i) => ({ 1: i + 1 })),
        recordTo(path),
      )
      .subscribe();
  });
  expect(linesOf(path).slice(1)).toEqual(['1 1', '30', '1 2']);
});

test('a value is in the file at once, with its virtual dimmer multiplied in', () => {
  const [path, levels$] = [scratch(), new Subject<Levels>()];
  const subscription = levels$.pipe(recordTo(path)).subscribe();
  levels$.next({ 1: 255, 'dim:1': 51 });
  expect(linesOf(path)).toEqual(['OLA Show', '1 51']);
  subscription.unsubscribe();
});

test('an existing file is replaced only when asked', async () => {
  const path = scratch('precious\n');
  await expect(lastValueFrom(of({ 1: 1 }).pipe(recordTo(path)))).rejects.toThrow(/already exists.*overwrite/);
  expect(linesOf(path)).toEqual(['precious']);
  await lastValueFrom(of({ 1: 1 }).pipe(recordTo(path, { overwrite: true })));
  expect(linesOf(path)).toEqual(['OLA Show', '1 1']);
});
