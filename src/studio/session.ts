import { Observable, startWith, tap, type Subscriber } from 'rxjs';
import { check, quote } from '../core/check.js';
import type { Frame } from '../core/levels/frame.js';
import { clock } from '../sources/clocks/clock.js';
import { batchFrames } from './batch-frames.js';
import { Deck } from './deck.js';
import { Loader, type RunningShow } from './loading/loader.js';
import { BEATS_PER_BAR } from './motion.js';
import type { Batch } from './thread/requests.js';

export interface SessionOptions {
  /** Whether each save takes over. The frames then go on through faults, and past the end of the show. */
  readonly watch?: boolean;
  readonly loop?: boolean;
  /** In milliseconds, or a bar or the name of a marker in the first save that works. */
  readonly from?: number | string;
}

/** A show file being played: the deck says where, and the loader says which save. */
export class Session {
  readonly deck: Deck;
  readonly loader: Loader;
  /** Plays from the first save that works. Without `watch` it ends with the show, and fails with it. */
  readonly frames$ = new Observable<Frame>((subscriber) => this.#play(subscriber));
  readonly #isWatching: boolean;
  readonly #marker?: string;
  #showEnd?: number;
  #songEnd = 0;

  constructor(file: string, { watch = false, loop = false, from = 0 }: SessionOptions) {
    this.deck = new Deck(typeof from === 'number' ? from : 0, loop);
    if (typeof from === 'string') this.#marker = from;
    this.loader = new Loader(file, () => this.deck.position);
    this.#isWatching = watch;
  }

  /** A show that is being written is shorter than its song, and the rest of that must still be heard. */
  setSongEnd(end: number): void {
    this.#songEnd = end;
    this.#setShowEnd(this.#showEnd);
  }

  #setShowEnd(end: number | undefined): void {
    this.#showEnd = end;
    this.deck.setEnd(end === undefined ? undefined : Math.max(end, this.#songEnd));
  }

  #play(subscriber: Subscriber<Frame>): void {
    const { deck, loader } = this;
    const framesOf = batchFrames();
    let playing: RunningShow | undefined;
    let asked: RunningShow | undefined;
    /** The position of the last batch that was passed on. */
    let reached = deck.position;

    const pass = (show: RunningShow, batch: Batch, isWhole?: boolean): void => {
      for (const frame of framesOf(batch, isWhole)) subscriber.next(frame);
      if (batch.endedAt !== undefined && this.#showEnd === undefined) this.#setShowEnd(batch.endedAt);
      show.thread.onBatch ??= (live) => pass(show, live);
    };

    // One request at a time: a show that is slow skips ticks, and never falls behind.
    const tick = (): void => {
      const { show } = loader;
      if (!show || asked === show) return;
      const isNew = show !== playing;
      if (isNew) {
        if (!show.audio) this.#songEnd = 0;
        this.#setShowEnd(show.outline.duration);
        if (!playing && this.#marker !== undefined) deck.seek(positionOf(this.#marker, show));
        deck.resumeFrom(reached);
      }
      const moves = deck.takeMoves();
      if (!playing) deck.play();
      playing = asked = show;
      const onAnswer = (batch: Batch): void => {
        [asked, reached] = [undefined, moves.at(-1)!.position];
        pass(show, batch, isNew);
        const { end = Infinity, loop } = deck.state.motion;
        if (!this.#isWatching && !loop && reached >= end) subscriber.complete();
      };
      // The loader tells of a thread that fails.
      show.thread.ask('move', moves).then(onAnswer, () => {});
    };

    subscriber.add(
      clock()
        .pipe(tap(tick))
        .subscribe({ error: (error) => subscriber.error(error) }),
    );
    subscriber.add(
      loader.change$.pipe(startWith(undefined)).subscribe(() => {
        if (!loader.show && !this.#isWatching) subscriber.error(loader.error);
      }),
    );
  }
}

function positionOf(marker: string, { outline }: RunningShow): number {
  const named = outline.entries.filter(({ name }) => name !== undefined);
  const entry = named.find(({ name }) => name === marker);
  const markers = named.length > 0 ? `, or one of the markers ${named.map(({ name }) => quote(name)).join(', ')}` : '';
  const bar = /^bar ?([1-9]\d{0,5})$/i.exec(marker);
  if (!entry && bar && outline.bpm) return ((Number(bar[1]) - 1) * BEATS_PER_BAR * 60_000) / outline.bpm;
  const bars = outline.bpm ? ", a bar such as 'bar 9'" : '';
  check(entry !== undefined, 'value of --from', marker, `a time such as 2.5 or 1:30${bars}${markers}`);
  return entry.start;
}
