import type { Recipe } from './frame.js';
import { showing, type Stroke } from './stroke.js';

/** Past this many streams, or frames of no known stream, the backlog is merged into one frame. */
const MAX_SOURCES = 4096;
const MAX_UNSOURCED = 8;

/** Frames that nobody has rendered yet: only the newest of each playing animation, and in the order of arrival. */
export class Backlog {
  readonly #recipes = new Map<object, Recipe>();
  #unsourced = 0;

  get isEmpty(): boolean {
    return this.#recipes.size === 0;
  }

  add(recipe: Recipe): void {
    const key = recipe.source ?? recipe;
    this.#recipes.delete(key);
    this.#recipes.set(key, recipe);
    if (!recipe.source) this.#unsourced++;
    if (this.#recipes.size > MAX_SOURCES || this.#unsourced > MAX_UNSOURCED) {
      const merged = overlay(this.take());
      this.#recipes.set(merged, merged);
    }
  }

  take(): Recipe[] {
    const recipes = [...this.#recipes.values()];
    this.#recipes.clear();
    this.#unsourced = 0;
    return recipes;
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
  const ended = last.ended ?? last.strokes().map(({ layout }) => layout);
  return {
    ...last,
    source: undefined,
    strokes: () => visible,
    ended,
    released: released.size > 0 ? [...released] : undefined,
  };
}
