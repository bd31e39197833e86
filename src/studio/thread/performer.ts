import { Subject, type Subscription } from 'rxjs';
import { recipeReader } from '../../core/levels/frame.js';
import { announce } from '../../sources/clocks/announce.js';
import type { Tick } from '../../time/tick.js';
import { Batcher } from './batcher.js';
import type { Batch, Move } from './requests.js';
import type { ShowFile } from './show-file.js';

interface Listeners {
  /** Gets the frames that come between ticks. */
  readonly onBatch: (batch: Batch) => void;
  readonly onError: (thrown: unknown) => void;
}

/** Plays a show on the ticks that another thread sends. */
export class Performer {
  readonly #show: ShowFile;
  readonly #listeners: Listeners;
  readonly #read = recipeReader();
  #ticks$ = new Subject<Tick>();
  #batcher = new Batcher();
  #playing?: Subscription;
  #flushing?: NodeJS.Immediate;
  #position = 0;
  #endedAt?: number;

  constructor(show: ShowFile, listeners: Listeners) {
    this.#show = show;
    this.#listeners = listeners;
  }

  move(moves: readonly Move[]): Batch {
    const batch: Batch = { endStates: [], universes: new Map() };
    for (const { position, millis, isJump } of moves) {
      const tick = this.#show.tickAt(position, millis);
      this.#position = position;
      if (isJump) this.#restart(batch);
      // A show starts at its first tick, and must start at 0 wherever it is joined.
      if (isJump && position > 0) this.#ticks$.next(this.#show.tickAt(0, millis - position));
      this.#ticks$.next(tick);
      if (isJump && position > 0) this.#batcher.land(tick.time, millis, batch);
      else this.#batcher.flush(batch);
    }
    return this.#finish(batch);
  }

  /** A new playing on a new stage is the one sure way to leave no channel stuck, whatever the show is made of. */
  #restart(batch: Batch): void {
    this.#playing?.unsubscribe();
    this.#batcher.clear(batch);
    [this.#ticks$, this.#batcher, this.#endedAt] = [new Subject(), new Batcher(), undefined];
    let lastEnd: number | undefined;
    this.#playing = this.#show.play(announce(this.#ticks$)).subscribe({
      next: (value) => {
        const recipe = this.#read(value);
        lastEnd = recipe.isEndState && recipe.source ? this.#show.positionOf(recipe.time) : undefined;
        this.#batcher.add(recipe);
        this.#flushSoon();
      },
      error: this.#listeners.onError,
      complete: () => void (this.#endedAt = lastEnd ?? this.#position),
    });
  }

  #flushSoon(): void {
    this.#flushing ??= setImmediate(() => {
      const batch: Batch = { endStates: [], universes: new Map() };
      this.#batcher.flush(batch);
      this.#listeners.onBatch(this.#finish(batch));
    });
  }

  #finish(batch: Batch): Batch {
    clearImmediate(this.#flushing);
    this.#flushing = undefined;
    return { ...batch, endedAt: this.#endedAt };
  }
}
