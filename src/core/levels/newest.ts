import type { Recipe } from './frame.js';

type Timed = Pick<Recipe, 'millis' | 'tickMillis' | 'source'>;

export const NO_STROKES: Recipe['strokes'] = () => [];

/**
 * The newest frame of each stream, in the order of arrival.
 *
 * Its Map is never cleared or deleted from. V8 links each table that it replaces to the next, so one old table would
 * keep every later frame alive through the quick collections, and make each of them three times as long.
 */
export class Newest {
  /** How many of its frames nothing will replace. */
  lasting = 0;
  #entries = new Map<object, { recipe: Recipe; arrival: number }>();
  #arrivals = 0;

  get size(): number {
    return this.#entries.size;
  }

  has({ source }: Recipe): boolean {
    return source !== undefined && this.#entries.has(source);
  }

  add(recipe: Recipe): void {
    const replaced = recipe.source && this.#entries.get(recipe.source);
    // A frame may be skipped, but what it lets go of must still be let go. So that part of it stays in its place.
    if (replaced?.recipe.released) {
      const stub = { ...replaced.recipe, strokes: NO_STROKES, rest: undefined };
      this.#entries.set(stub, { recipe: stub, arrival: replaced.arrival });
      this.lasting++;
    }
    if (!recipe.source) this.lasting++;
    this.#entries.set(recipe.source ?? recipe, { recipe, arrival: this.#arrivals++ });
  }

  list(): Recipe[] {
    const entries = [...this.#entries.values()];
    if (entries.length > 1) entries.sort((a, b) => a.arrival - b.arrival);
    const recipes: Recipe[] = [];
    for (const { recipe } of entries) {
      if (recipe.tickMillis === undefined) recipes.push(recipe);
      else recipes.splice(placeOf(recipe, recipes), 0, recipe);
    }
    return recipes;
  }

  take(): Recipe[] {
    const recipes = this.list();
    this.#entries = new Map();
    this.#arrivals = this.lasting = 0;
    return recipes;
  }
}

/**
 * Where an arrival belongs in a list: last, unless it is an end state that was due before others of the same tick.
 * Merged streams give their end states stream by stream, not in time order. If two of them end on one channel between
 * two ticks, the one that ended later must win, whichever arrived last.
 *
 * A frame never goes before an earlier one of its own source. That of a mix holds the whole picture, so the older
 * picture would undo it, and leave a lamp lit that had been let go.
 */
export function placeOf(late: Timed, list: readonly Timed[], first = 0): number {
  let place = list.length;
  if (!(late.tickMillis! > late.millis)) return place;
  // In-between frames of the same tick may lie between them.
  for (let i = place - 1; i >= first && list[i].millis <= late.tickMillis! && list[i].millis > late.millis; i--) {
    if (late.source && list[i].source === late.source) break;
    if (list[i].tickMillis !== undefined) place = i;
  }
  return place;
}
