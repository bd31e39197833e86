import { isObservable } from 'rxjs';
import { check, checkDuration, checkOptions, quote, toError } from '../../core/check.js';
import type { FadeTiming } from '../../core/mixing/fades.js';
import { resolveEasing, type Easing } from '../../core/easing.js';
import type { Channels } from '../../core/levels/channels.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import type { Look } from '../../core/levels/look.js';
import { TilePool } from '../../core/levels/tile-pool.js';
import { levelsOf, parseScene, type ParsedScene, type Scene } from '../scene.js';

/** One step of a cue list. Times are in the clock's unit. */
export interface Cue<Shown extends Scene = Levels> {
  /** For `{ goTo: name }`. No two cues of a list share one. */
  readonly name?: string;
  /** For `{ goTo: number }`, such as 1.5. If no cue of a list has one, they count from 1. */
  readonly number?: number;
  /** Levels; or an animation or stream, which plays until later cues have taken its channels. */
  readonly levels: Shown;
  /** The time that rising channels take. Default `fadeOut`, or else 0. */
  readonly fadeIn?: number;
  /** The time that falling and released channels take; with a rig, falling intensity only. Default `fadeIn`, or else 0. */
  readonly fadeOut?: number;
  /** The wait between the go and the fades. Default 0. */
  readonly delay?: number;
  /** The wait before the channels that `fadeOut` times, in place of `delay`. Default `delay`. */
  readonly delayOut?: number;
  /** The next cue goes by itself this long after both fades are over. By default it waits for a go. */
  readonly follow?: number;
  /** Default `'linear'`. */
  readonly easing?: Easing;
}

/**
 * Moves a cue list to the next cue, the one before, or one given by its name or number. `'pause'` stops its fades and
 * waits where they are, until `'resume'` or another command.
 */
export type CueCommand =
  | 'go'
  | 'back'
  | 'pause'
  | 'resume'
  | {
      /** A cue's name or number. `'out'` lets everything go, unless a cue has that name. */
      readonly goTo: string | number;
      /** The time that the whole change takes, in place of the cue's fades and delays. For `'out'`, default 0. */
      readonly fade?: number;
    };

/** The cue that a list has just moved to. */
export interface CurrentCue {
  /** Its own number, or else its place in the list, from 1. */
  readonly number: number;
  readonly name?: string;
  /** When it went, in the clock's unit. */
  readonly time: number;
}

/** When the fades of a cue run, and the next cue follows. */
export interface CueTimes extends FadeTiming, Pick<Cue, 'delayOut' | 'follow'> {
  readonly delay: number;
}

export interface ParsedCue extends CueTimes, Pick<Cue, 'name' | 'number'> {
  /** Its levels, a universe at a time. Empty if it plays a scene. */
  readonly looks: readonly Look[];
  readonly scene?: ParsedScene;
  /** Of a stream that plays only while its cue is the present one: the channels that it will cover. */
  readonly takes?: Channels;
}

/** The key by which a desk gives a cue its `takes`. */
export const TAKES = Symbol('takes');

const TIMES = ['fadeIn', 'fadeOut', 'delay', 'delayOut', 'follow'] as const;

/** Throws on a bad cue, and says which. */
export function parseCues(cues: readonly Cue<Scene>[]): ParsedCue[] {
  check(Array.isArray(cues), 'list of cues', cues, 'an array such as [{ levels: { 1: 255 } }]');
  const names = new Set<string | number>();
  const pool = new TilePool();
  return Array.from(cues, (cue: Cue<Scene>, index) => {
    try {
      return parseCue(cue, names, pool);
    } catch (cause) {
      const name = cue?.name === undefined ? '' : ` (${quote(cue.name)})`;
      throw new RangeError(`Cue ${index + 1}${name}: ${toError(cause).message}`, { cause });
    }
  });
}

function parseCue(cue: Cue<Scene>, names: Set<string | number>, pool: TilePool): ParsedCue {
  check(typeof cue === 'object' && cue !== null, 'cue', cue, 'an object such as { levels: { 1: 255 } }');
  checkOptions('A cue', cue, ['name', 'number', 'levels', ...TIMES, 'easing']);
  for (const key of TIMES) {
    if (cue[key] !== undefined) checkDuration(key, cue[key]);
  }
  const { name, number, levels, fadeIn, fadeOut, delay = 0, delayOut, follow, easing } = cue;
  if (name !== undefined) {
    check(typeof name === 'string' && !names.has(name), 'name', name, 'a string that no other cue has');
    names.add(name);
  }
  if (number !== undefined) {
    check(Number.isFinite(number) && !names.has(number), 'number', number, 'a number that no other cue has');
    names.add(number);
  }
  check('levels' in cue, 'levels', undefined, 'levels, an animation or a stream; or {} for a cue that moves nothing');
  const moves = typeof levels === 'function' || isObservable(levels);
  const shown = moves
    ? { looks: [], scene: parseScene(levels, 'scene') }
    : { looks: pool.tilesOf(parseLevels(levelsOf(levels))) };
  const [rise, fall] = [fadeIn ?? fadeOut ?? 0, fadeOut ?? fadeIn ?? 0];
  const takes = (cue as { [TAKES]?: Channels })[TAKES];
  return { name, number, ...shown, takes, rise, fall, ease: resolveEasing(easing), delay, delayOut, follow };
}

/** From a cue's go until its fades are over. Its `follow` counts from there. */
export function lengthOf({ delay, delayOut = delay, rise, fall }: ParsedCue): number {
  return Math.max(delay + rise, delayOut + fall);
}
