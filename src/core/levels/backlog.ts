import { endedLayouts, type Picture, type Recipe } from './frame.js';
import { Newest } from './newest.js';
import { joinRest } from './rest.js';
import { once } from './slot-range.js';
import { showing, without, type Stroke } from './stroke.js';
import { unite } from './unite.js';

/** Past this many frames of no known stream, a backlog is merged into one frame. */
const MAX_UNSOURCED = 8;
/** The size for a backlog of which snapshots are taken often. */
export const FEW_SOURCES = 16;

/** Frames that nobody has rendered yet: only the newest of each playing animation, and in the order of arrival. */
export class Backlog {
  readonly #recipes = new Newest();
  readonly #maxSources: number;
  #unsourced = 0;
  #snapshot?: Picture;

  /** Past `maxSources` streams, it is merged into one frame. */
  constructor(maxSources = 4096) {
    this.#maxSources = maxSources;
  }

  get isEmpty(): boolean {
    return this.#recipes.size === 0;
  }

  add(recipe: Recipe): void {
    this.#recipes.add(recipe);
    this.#snapshot = undefined;
    if (!recipe.source) this.#unsourced++;
    if (this.#recipes.size > this.#maxSources || this.#unsourced > MAX_UNSOURCED || recipe.released) {
      this.#recipes.add(overlay(this.take()));
    }
  }

  /** All that it holds at this moment, rendered when asked for. */
  snapshot(): Picture {
    if (this.#snapshot) return this.#snapshot;
    const recipes = this.#recipes.list();
    const strokes: Picture['strokes'] = (low, high) => recipes.flatMap((recipe) => recipe.strokes(low, high));
    return (this.#snapshot = recipes.length === 1 ? recipes[0] : { strokes, rest: restOf(recipes) });
  }

  take(): Recipe[] {
    this.#unsourced = 0;
    this.#snapshot = undefined;
    return this.#recipes.take();
  }
}

/** One frame with the channels of all of these, the later winning. It has the last one's time and `isEndState`. */
export function overlay(recipes: readonly Recipe[]): Recipe {
  const last = recipes[recipes.length - 1];
  if (recipes.length === 1) return last;
  let strokes: Stroke[] = [];
  for (const recipe of recipes) {
    if (recipe.released && strokes.length > 0) strokes = without(strokes, recipe.released);
    for (const stroke of recipe.strokes()) strokes.push(stroke);
  }
  const [visible, rest] = [showing(strokes), restOf(recipes)?.()];
  const released = recipes.flatMap((recipe) => recipe.released ?? []);
  return {
    ...last,
    source: undefined,
    strokes: () => visible,
    rest: rest && (() => rest),
    ended: endedLayouts(last),
    released: released.length > 0 ? unite(released) : undefined,
    vacated: released.length > 0 ? [...new Set(recipes.flatMap(({ vacated }) => vacated ?? []))] : undefined,
  };
}

function restOf(recipes: readonly Recipe[]): Picture['rest'] {
  const resting = recipes.filter(({ rest }) => rest);
  return resting.length <= 1 ? resting[0]?.rest : once(() => joinRest(resting.flatMap(({ rest }) => rest!())));
}
