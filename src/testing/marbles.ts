import { map, takeWhile, type Observable } from 'rxjs';
import { TestScheduler, type RunHelpers } from 'rxjs/testing';
import { createFrame, isFrame, type Frame } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import { assertSame, type Message } from './assert-same.js';

/** Far more than a diagram could spell, and few enough to fail in a moment. */
const MAX_FRAMES = 20_000;

/** The levels that each letter of a diagram stands for. A capital letter is an end state. */
export type MarbleLevels = Readonly<Record<string, Levels>>;

/** RxJS's marble helpers, and their counterparts for frames. */
export interface MarbleHelpers extends RunHelpers {
  readonly scheduler: TestScheduler;
  /** A cold stream of frames, each stamped with the virtual time at which it comes. */
  readonly frames: (diagram: string, levels: MarbleLevels) => Observable<Frame>;
  /** `expectObservable` for frames. Levels are compared to two decimal places. */
  readonly expectFrames: (
    actual$: Observable<Frame | Levels>,
    subscription?: string,
  ) => { toBe(diagram: string, levels: MarbleLevels): void };
}

/**
 * Runs a test on virtual time, under any test runner. Inside it `clock()` ticks from 0, and sinks wait in no time.
 * Everything has played when it returns; a failed expectation throws.
 *
 * @example
 * marbles(({ expectFrames }) => {
 *   const fade$ = clock({ fps: 100 }).pipe(tween({ 1: 200 }, 20));
 *   expectFrames(fade$).toBe('a 9ms b 9ms (C|)', { a: { 1: 0 }, b: { 1: 100 }, C: { 1: 200 } });
 * });
 */
export function marbles<T>(test: (helpers: MarbleHelpers) => T): T {
  let isEndless = false;
  const bounded = takeWhile<Frame | Levels>((_, index) => !(isEndless ||= index >= MAX_FRAMES));
  const scheduler = new TestScheduler((actual: Message[], expected: Message[]) => {
    if (!isEndless) return assertSame(actual, expected);
    throw new RangeError(`The stream gave over ${MAX_FRAMES} frames: end it, as in expectFrames(show$, '^ 1s !').`);
  });
  return scheduler.run((helpers) =>
    test({
      ...helpers,
      scheduler,
      frames: (diagram, levels) =>
        helpers.cold(diagram).pipe(map((letter) => frameFor(letter, levels, scheduler.now()))),
      expectFrames: (actual$, subscription) => ({
        toBe(diagram, levels) {
          const letters = diagram.replace(/(?<=^| )[\d.]+(ms|s|m)(?= )/g, '').match(/[^-\s()|#]/gu) ?? [];
          const expected = [...new Set(letters)].map(
            (letter) => [letter, comparable(frameFor(letter, levels))] as const,
          );
          helpers
            .expectObservable(actual$.pipe(bounded, map(comparable)), subscription)
            .toBe(diagram, Object.fromEntries(expected));
        },
      }),
    }),
  );
}

function frameFor(letter: string, levels: MarbleLevels, time = 0): Frame {
  if (!levels[letter]) throw new RangeError(`The marble '${letter}' has no levels: add them to the second argument.`);
  return createFrame(levels[letter], { time, isEndState: letter !== letter.toLowerCase() });
}

function comparable(value: Frame | Levels): object {
  const frame = isFrame(value) ? value : createFrame(value);
  const rounded = Object.entries(frame.toLevels()).map(([key, level]) => [key, Math.round(level * 100) / 100] as const);
  return { isEndState: frame.isEndState, levels: Object.fromEntries(rounded) };
}
