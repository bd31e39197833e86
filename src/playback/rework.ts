import type { Subscriber } from 'rxjs';
import { Backlog, FEW_SOURCES } from '../core/levels/backlog.js';
import { endedLayouts, frameOf, recipeReader, type Frame, type Picture, type Recipe } from '../core/levels/frame.js';
import type { Layout } from '../core/levels/layout.js';
import type { Levels } from '../core/levels/levels.js';

/**
 * For an operator that changes all that a stream has driven, and must be able to show it again while the stream is
 * silent: a master that moves over a still look, or dithering.
 */
export class Rework {
  readonly #frames = new Backlog(FEW_SOURCES);
  readonly #read = recipeReader();
  readonly #subscriber: Subscriber<Frame>;
  readonly #change: (picture: Picture) => Picture;
  #last?: Recipe;

  constructor(subscriber: Subscriber<Frame>, change: (picture: Picture) => Picture) {
    this.#subscriber = subscriber;
    this.#change = change;
  }

  /** All that the stream has driven, unchanged. */
  get picture(): Picture {
    return this.#frames.snapshot();
  }

  /** Emits a frame for a value of the stream. `widen` may add to the channels that an end state forces. */
  take(value: Frame | Levels, widen = (ended: readonly Layout[]) => ended): void {
    const recipe = (this.#last = this.#read(value));
    this.#frames.add(recipe);
    const ended = endedLayouts(recipe);
    this.#emit({ ...recipe, ended: ended && widen(ended) });
  }

  /** Emits the last frame again, changed afresh. Does nothing before the first. */
  emitAgain(marks: Pick<Recipe, 'isEndState'> & Partial<Pick<Recipe, 'time' | 'millis' | 'ended'>>): void {
    if (!this.#last) return;
    this.#last = { ...this.#last, ...marks, released: undefined, tickMillis: undefined };
    this.#emit(this.#last);
  }

  #emit(recipe: Recipe): void {
    const source = recipe.released ? undefined : this.#frames;
    this.#subscriber.next(frameOf({ ...recipe, ...this.#change(this.picture), source }));
  }
}
