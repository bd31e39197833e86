import { Subject, tap, type Subscription } from 'rxjs';
import { isFrame, recipeOf, recipeReader } from '../../core/levels/frame.js';
import type { ControlValue } from '../desk/messages.js';
import { Batcher, newBatch } from './batcher.js';
import type { CueShow } from './cue-show.js';
import { DeskPerformer } from './desk-performer.js';
import { playShow } from './play-show.js';
import type { Batch, Move, Orders } from './requests.js';
import type { ShowFile } from './show-file.js';

export interface Listeners {
  /** Gets the frames that come between ticks. */
  readonly onBatch: (batch: Batch) => void;
  /** Gets the controls that the show sets itself. */
  readonly onControl: (name: string, value: ControlValue) => void;
  readonly onError: (thrown: unknown) => void;
}

/** Plays a show on the ticks that another thread sends. */
export class Performer {
  readonly #show: ShowFile;
  readonly #listeners: Listeners;
  readonly #desk: DeskPerformer;
  readonly #read = recipeReader();
  #moves$ = new Subject<Move>();
  #batcher = new Batcher();
  #playing?: Subscription;
  #flushing?: NodeJS.Immediate;
  #position = 0;
  #endedAt?: number;

  constructor(show: ShowFile, listeners: Listeners, cueShows: ReadonlyMap<number, CueShow> = new Map()) {
    this.#show = show;
    this.#listeners = listeners;
    this.#desk = new DeskPerformer(show, cueShows, listeners.onControl);
  }

  move(moves: readonly Move[], orders?: Orders): Batch {
    const batch = newBatch();
    if (orders) this.#desk.obey(orders);
    // A jump drops the frames that wait, and a flash of a cue or a button must not go with them.
    if (orders && !orders.isBriefing && moves[0].isJump) this.#batcher.flush(batch);
    for (const move of moves) {
      const { position, millis, isJump } = move;
      this.#position = position;
      if (isJump) this.#restart(batch);
      this.#moves$.next(move);
      const { time } = this.#show.tickAt(position, millis);
      if (isJump && time > 0) this.#batcher.land(time, millis, batch);
      else this.#batcher.flush(batch);
    }
    return this.#finish(batch);
  }

  /** A new playing on a new stage is the one sure way to leave no channel stuck, whatever the show is made of. */
  #restart(batch: Batch): void {
    this.#playing?.unsubscribe();
    this.#batcher.clear(batch);
    this.#moves$ = new Subject();
    this.#batcher = new Batcher();
    this.#endedAt = undefined;
    let lastEnd: number | undefined;
    const own$ = this.#moves$.pipe(
      playShow(this.#show, this.#show.desk.cues.length > 0),
      tap({
        next: (value) => {
          const isStepEnd = isFrame(value) && value.isEndState && recipeOf(value).source;
          lastEnd = isStepEnd ? this.#show.positionOf(value.time) : undefined;
        },
        complete: () => void (this.#endedAt = lastEnd ?? this.#position),
      }),
    );
    this.#playing = this.#desk.around(this.#show.play && own$).subscribe({
      next: (value) => {
        this.#batcher.add(this.#read(value));
        this.#flushSoon();
      },
      error: this.#listeners.onError,
    });
  }

  #flushSoon(): void {
    this.#flushing ??= setImmediate(() => {
      const batch = newBatch();
      this.#batcher.flush(batch);
      this.#listeners.onBatch(this.#finish(batch));
    });
  }

  #finish(batch: Batch): Batch {
    clearImmediate(this.#flushing);
    this.#flushing = undefined;
    return { ...batch, master: this.#desk.master, endedAt: this.#endedAt, showEnd: this.#desk.showEnd };
  }
}
