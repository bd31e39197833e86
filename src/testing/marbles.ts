import { map, takeWhile, type Observable } from 'rxjs';
import { TestScheduler, type RunHelpers } from 'rxjs/testing';
import { quote } from '../core/check.js';
import type { Address } from '../core/levels/address.js';
import { createFrame, type Frame } from '../core/levels/frame.js';
import type { Levels } from '../core/levels/levels.js';
import { takesNoOptions } from '../core/unread-options.js';
import { assertSame, type Message } from './assert-same.js';
import { chooser, comparable, type Chooser } from './comparable.js';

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
  readonly expectFrames: (actual$: Observable<Frame | Levels>, subscription?: string) => FrameExpectation;
}

/** What `expectFrames` gives. */
export interface FrameExpectation {
  /** Expects the frames of this diagram. */
  toBe(diagram: string, levels: MarbleLevels): void;
  /**
   * Compares these channels alone, with their virtual dimmers: addresses, or the channels of a look.
   *
   * @example expectFrames(show$).only('1-4', '2/17').toBe('a 9ms b', { a: { '1-4': 0 }, b: { '1-4': 255 } });
   */
  only(...channels: readonly (Address | Levels)[]): Pick<FrameExpectation, 'toBe'>;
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
  takesNoOptions('marbles', arguments, 1);
  let isEndless = false;
  const bounded = takeWhile<Frame | Levels>((_, index) => !(isEndless ||= index >= MAX_FRAMES));
  const scheduler = new TestScheduler((actual: Message[], expected: Message[]) => {
    if (!isEndless) return assertSame(actual, expected);
    throw new RangeError(`The stream gave over ${MAX_FRAMES} frames: end it, as in expectFrames(show$, '^ 1s !').`);
  });
  return scheduler.run((helpers) => {
    const expectFrames: MarbleHelpers['expectFrames'] = (actual$, subscription) => {
      const comparing = (isChosen?: Chooser): Pick<FrameExpectation, 'toBe'> => ({
        toBe(diagram, levels) {
          const view = (value: Frame | Levels): object => comparable(value, isChosen);
          const expected = lettersOf(diagram).map((letter) => [letter, view(frameFor(letter, levels))] as const);
          helpers
            .expectObservable(actual$.pipe(bounded, map(view)), subscription)
            .toBe(diagram, Object.fromEntries(expected));
        },
      });
      return { ...comparing(), only: (...channels) => comparing(chooser(channels)) };
    };
    const frames: MarbleHelpers['frames'] = (diagram, levels) =>
      helpers.cold(diagram).pipe(map((letter) => frameFor(letter, levels, scheduler.now())));
    return test({ ...helpers, scheduler, frames, expectFrames });
  });
}

function lettersOf(diagram: string): string[] {
  return [...new Set(diagram.replace(/(?<=^| )[\d.]+(ms|s|m)(?= )/g, '').match(/[^-\s()|#]/gu))];
}

function frameFor(letter: string, levels: MarbleLevels, time = 0): Frame {
  if (!levels[letter])
    throw new RangeError(`The marble ${quote(letter)} has no levels: add them to the second argument.`);
  return createFrame(levels[letter], { time, isEndState: letter !== letter.toLowerCase() });
}
