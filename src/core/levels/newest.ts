import type { Recipe } from './frame.js';

/**
 * The newest frame of each stream, in the order of arrival.
 *
 * Its Map is never cleared or deleted from. V8 links each table that it replaces to the next, so one old table would
 * keep every later frame alive through the quick collections, and make each of them three times as long.
 */
export class Newest {
  #entries = new Map<object, { recipe: Recipe; arrival: number }>();
  #arrivals = 0;

  get size(): number {
    return this.#entries.size;
  }

  add(recipe: Recipe): void {
    this.#entries.set(recipe.source ?? recipe, { recipe, arrival: this.#arrivals++ });
  }

  list(): Recipe[] {
    const entries = [...this.#entries.values()];
    if (entries.length > 1) entries.sort((a, b) => a.arrival - b.arrival);
    return entries.map(({ recipe }) => recipe);
  }

  take(): Recipe[] {
    const recipes = this.list();
    this.#entries = new Map();
    this.#arrivals = 0;
    return recipes;
  }
}
