import type { Observable, OperatorFunction } from 'rxjs';
import { checkListener, checkOptions, checkSwitch, quote } from '../../core/check.js';
import { CuePlayback } from '../../playback/players/cue-playback.js';
import { parseCues, type Cue, type CueCommand, type CurrentCue, type ParsedCue } from '../../playback/players/cues.js';
import type { Frame, Recipe } from '../../core/levels/frame.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import { checkClock, play } from '../../playback/play.js';
import type { Quantized } from '../beats/quantize.js';

export type { Cue, CueCommand, CurrentCue };

/** Options of `cueList`. */
export interface CueListOptions {
  /** Whether a channel keeps its value until a cue moves it. If not, what a cue does not name goes out. Default true. */
  readonly tracking?: boolean;
  /** Where channels start from and are released to, such as `rig.home`, so that a head moves from its centre. Default 0. */
  readonly home?: Levels;
  /** Hears each cue as it goes, by a command or a follow-on. */
  readonly onCue?: (cue: CurrentCue) => void;
}

/**
 * Plays cues as a theatre console does, on a stream of commands. Silent until the first, and while nothing moves;
 * completes when the commands have and all is still. Going past either end does nothing; an unknown cue is a warning.
 *
 * ```text
 * commands                go-------------go------back------|
 * cueList(clock$, cues)   0--50--[100]---100--150--125--[100]|
 * ```
 *
 * @example go$.pipe(cueList(clock(), [{ levels: { 1: 100 }, fadeIn: 2000 }, { levels: { 1: 200 }, fadeIn: 500 }]))
 */
export function cueList(
  clock$: Observable<number>,
  cues: readonly Cue[],
  options: CueListOptions = {},
): OperatorFunction<CueCommand | Quantized<CueCommand>, Frame> {
  checkClock('cueList', clock$);
  checkOptions('cueList', options, ['tracking', 'home', 'onCue']);
  const { tracking = true, onCue = () => {} } = options;
  checkSwitch('tracking option of cueList()', tracking);
  checkListener('onCue option of cueList()', onCue);
  const parsed = parseCues(cues);
  const home = parseLevels(options.home ?? {});

  return (commands$) =>
    play(
      clock$,
      ({ levels }, { emit, enqueue }) => {
        const report = (news: Recipe | CurrentCue): void =>
          'strokes' in news ? emit(news) : enqueue(() => onCue(news));
        const playback = new CuePlayback(parsed, tracking, home, levels, report);
        return {
          take(command, time, now) {
            const where = destination(command, parsed);
            if (where !== undefined) playback.command(where, time, now);
          },
          advance: (now, hasJumpedBack) => (hasJumpedBack ? playback.jumpBack(now) : playback.advance(now)),
          isBusy: () => playback.isBusy,
          levels: () => playback.levels,
        };
      },
      commands$,
    );
}

/** Where a command leads: a step, or the index of a cue. Warns if nowhere. */
function destination(event: unknown, cues: readonly ParsedCue[]): 'go' | 'back' | number | undefined {
  const command = (event as Partial<Quantized<unknown>> | undefined)?.value ?? event;
  if (command === 'go' || command === 'back') return command;
  const goTo = (command as { goTo?: unknown } | undefined)?.goTo;
  if (goTo === undefined) {
    console.warn(`rx-dmx: A cue command is ignored, as it is ${quote(command)}: use 'go', 'back' or { goTo: name }.`);
    return undefined;
  }
  const index = typeof goTo === 'number' ? goTo - 1 : cues.findIndex(({ name }) => name === goTo);
  if (index in cues) return index;
  console.warn(`rx-dmx: There is no cue ${quote(goTo)}: use a cue's name, or a number from 1 to ${cues.length}.`);
  return undefined;
}
