import type { Deck } from './deck.js';
import type { Courier } from './desk/courier.js';
import type { GrandMaster } from './grand-master.js';
import type { RunningShow } from './loading/loader.js';
import type { Batch } from './thread/requests.js';

interface Listeners {
  /** Gets each answer, and the frames that a show gives between ticks. */
  readonly onBatch: (show: RunningShow, batch: Batch) => void;
  /** Is called after `onBatch`, if the batch was an answer. */
  readonly onAnswer: (show: RunningShow) => void;
}

/** Asks a show's thread for its frames, one request at a time. So a show that is slow skips ticks, and never falls behind. */
export class Rounds {
  /** The save that was last asked. */
  playing?: RunningShow;
  /** The position of the last answer. */
  reached: number;
  /** Whether the operator has done something since the last request. */
  hasNews = false;
  readonly #deck: Deck;
  readonly #courier: Courier;
  readonly #master: GrandMaster;
  #awaited?: RunningShow;

  constructor(deck: Deck, courier: Courier, master: GrandMaster) {
    this.#deck = deck;
    this.#courier = courier;
    this.#master = master;
    this.reached = deck.position;
  }

  /** Does nothing while the same save has yet to answer. */
  ask(show: RunningShow, now: number, { onBatch, onAnswer }: Listeners): void {
    if (this.#awaited === show) return;
    const moves = this.#deck.takeMoves();
    if (!this.playing) this.#deck.play();
    const orders = show === this.playing ? this.#courier.news(show, now) : this.#courier.briefing(show, now);
    this.playing = show;
    this.#awaited = show;
    this.hasNews = false;
    this.#master.noteRequest();
    const hear = (batch: Batch): void => {
      this.#awaited = undefined;
      this.reached = moves.at(-1)!.position;
      this.#master.noteAnswer();
      onBatch(show, batch);
      show.thread.onBatch ??= (live) => onBatch(show, live);
      onAnswer(show);
    };
    // The loader tells of a thread that fails.
    show.thread.ask('move', moves, orders).then(hear, () => {});
  }
}
