import { endedLayouts, type Recipe } from './frame.js';
import { Newest } from './newest.js';
import { showing, type Stroke } from './stroke.js';

/** Past this many frames of no known stream, a backlog is merged into one frame. */
const MAX_UNSOURCED = 8;
/** The size for a backlog of which snapshots are taken often. */
export const FEW_SOURCES = 16;

/** Frames that nobody has rendered yet: only the newest of each playing animation, and in the order of arrival. */
export class Backlog {
  readonly #recipes = new Newest();
  readonly #maxSources: number;
  #unsourced = 0;

  /** Past `maxSources` streams, it is merged into one frame. */
  constructor(maxSources = 4096) {
    this.#maxSources = maxSources;
  }

  get isEmpty(): boolean {
    return this.#recipes.size === 0;
  }

  add(recipe: Recipe): void {
    this.#recipes.add(recipe);
    if (!recipe.source) this.#unsourced++;
    if (this.#recipes.size > this.#maxSources || this.#unsourced > MAX_UNSOURCED || recipe.released) {
      this.#recipes.add(overlay(this.take()));
    }
  }

  /** All that it holds at this moment, rendered when asked for. */
  snapshot(): Recipe['strokes'] {
    const recipes = this.#recipes.list();
    return (low, high) => recipes.flatMap((recipe) => recipe.strokes(low, high));
  }

  take(): Recipe[] {
    this.#unsourced = 0;
    return this.#recipes.take();
  }
}

/** One frame that holds the channels of all of these, the later winning, with the time and standing of the last. */
export function overlay(recipes: readonly Recipe[]): Recipe {
  const last = recipes[recipes.length - 1];
  if (recipes.length === 1) return last;
  let strokes: Stroke[] = [];
  const released = new Set(recipes.flatMap((recipe) => recipe.released ?? []));
  for (const recipe of recipes) {
    if (recipe.released) strokes = showing(strokes, recipe.released);
    for (const stroke of recipe.strokes()) strokes.push(stroke);
  }
  const visible = showing(strokes);
  const ended = endedLayouts(last);
  return {
    ...last,
    source: undefined,
    strokes: () => visible,
    ended,
    released: released.size > 0 ? [...released] : undefined,
  };
}
