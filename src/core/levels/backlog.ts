import { once } from '../once.js';
import { unionOf } from './channels.js';
import { endedLayouts, type Picture, type Recipe } from './frame.js';
import { Newest, NO_STROKES } from './newest.js';
import { joinRest, NO_REST } from './rest.js';
import { remember, type SlotRange } from './slot-range.js';
import { showing, without, type Stroke } from './stroke.js';

/** Past this many frames that nothing will replace, the older frames of a backlog are merged into one. */
const MAX_LASTING = 8;
/** The size for a backlog of which snapshots are taken often. */
export const FEW_SOURCES = 16;

/** Frames that nobody has rendered yet: only the newest of each playing animation, and in the order of arrival. */
export class Backlog {
  readonly #recipes = new Newest();
  readonly #maxSources: number;
  #snapshot?: Picture;

  /** Past `maxSources` streams, its older frames are merged into one. */
  constructor(maxSources = 4096) {
    this.#maxSources = maxSources;
  }

  get isEmpty(): boolean {
    return this.#recipes.size === 0;
  }

  add(recipe: Recipe): void {
    this.#recipes.add(recipe);
    this.#snapshot = undefined;
    if (this.#recipes.size > this.#maxSources || this.#recipes.lasting > MAX_LASTING) this.#merge();
  }

  /** All that it holds at this moment, rendered when asked for. */
  snapshot(): Picture {
    if (this.#snapshot) return this.#snapshot;
    const recipes = this.#recipes.list();
    while (recipes.length > 1 && recipes[0].strokes === NO_STROKES && !recipes[0].rest) recipes.shift();
    if (recipes.length === 1) return (this.#snapshot = recipes[0]);
    return (this.#snapshot = { strokes: remember((range) => strokesOf(recipes, range)), rest: restOf(recipes) });
  }

  take(): Recipe[] {
    this.#snapshot = undefined;
    return this.#recipes.take();
  }

  /** The last frame stays apart, so that the next of its stream can replace it. */
  #merge(): void {
    const recipes = this.take();
    const last = recipes.pop()!;
    this.#recipes.add({ ...overlay(recipes), source: undefined, tickMillis: undefined });
    this.#recipes.add(last);
  }
}

/** One frame with the channels of all of these, the later winning. It has the last one's time and `isEndState`. */
export function overlay(recipes: readonly Recipe[]): Recipe {
  const last = recipes[recipes.length - 1];
  if (recipes.length === 1) return last;
  const strokes = showing(strokesOf(recipes));
  const rest = restOf(recipes)?.();
  const released = recipes.flatMap((recipe) => recipe.released ?? []);
  return {
    ...last,
    source: recipes.every(({ source }) => source === last.source) ? last.source : undefined,
    strokes: strokes.length > 0 ? () => strokes : NO_STROKES,
    rest: rest && (() => rest),
    ended: endedLayouts(last),
    released: released.length > 0 ? unionOf(released) : undefined,
    vacated: released.length > 0 ? [...new Set(recipes.flatMap(({ vacated }) => vacated ?? []))] : undefined,
  };
}

function strokesOf(recipes: readonly Recipe[], range?: SlotRange): readonly Stroke[] {
  let all: readonly Stroke[] = [];
  for (const { released, strokes } of recipes) {
    if (all.length === 0) all = strokes(range);
    else all = (released ? without(all, released) : all).concat(strokes(range));
  }
  return all;
}

function restOf(recipes: readonly Recipe[]): Picture['rest'] {
  const resting = recipes.filter(({ rest }) => rest);
  if (resting.length <= 1) return resting[0]?.rest;
  return once(() => resting.reduce((all, { rest }) => joinRest(all, rest!()), NO_REST));
}
