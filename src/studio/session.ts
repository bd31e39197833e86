import { asyncScheduler, merge, Observable, startWith, Subject, tap, throttleTime, type Subscriber } from 'rxjs';
import type { Frame } from '../core/levels/frame.js';
import { clock } from '../sources/clocks/clock.js';
import { timebase } from '../time/timebase.js';
import { Deck } from './deck.js';
import { Courier } from './desk/courier.js';
import { LiveDesk, type Settings } from './desk/live-desk.js';
import type { ControlOutline } from './desk/messages.js';
import { SetList } from './desk/set-list.js';
import { GrandMaster } from './grand-master.js';
import type { Loader, RunningShow } from './loading/loader.js';
import { Rounds } from './rounds.js';
import type { Songs } from './sound/songs.js';
import { Sound } from './sound/sound.js';
import { cueOf, positionOf, type From } from './start.js';
import type { Batch, LoadedShow } from './thread/requests.js';

/** A press does not wait for the next tick. But a flood of them makes a frame only once in this many milliseconds. */
const MIN_GAP = 10;

export interface SessionOptions {
  /** Whether each save takes over. The frames then go on through faults, and past the end of the show. */
  readonly watch?: boolean;
  /** Whether an operator is at the desk. The frames then go on through faults, so that master and blackout still work. */
  readonly isAttended?: boolean;
  readonly loop?: boolean;
  /** Whether the first cue follows the last. */
  readonly loopsCues?: boolean;
  /** A bar, a marker or a cue is looked for in the first save that works. */
  readonly from?: From;
  /** What the operator had set when the command last ran. */
  readonly settings?: Settings;
  /** What plays the songs on this machine, if they are to be heard. */
  readonly songs?: Songs;
}

/** A show file being played: the deck says where, the loader says which save, and the desk what the operator has set. */
export class Session {
  readonly deck: Deck;
  readonly desk: LiveDesk;
  readonly loader: Loader;
  readonly sound?: Sound;
  /** Plays from the first save that works. Without `watch` it ends with the show, unless that has cues. */
  readonly frames$ = new Observable<Frame>((subscriber) => this.#play(subscriber));
  readonly #options: SessionOptions;
  readonly #courier: Courier;
  readonly #setList: SetList;
  readonly #master: GrandMaster;
  readonly #time = timebase();
  #showEnd?: number;
  #songEnd = 0;

  constructor(loader: Loader, options: SessionOptions) {
    const { loop = false, loopsCues = false, from, settings, songs } = options;
    this.deck = new Deck(from?.time ?? 0, loop);
    this.desk = new LiveDesk(settings, loopsCues);
    this.loader = loader;
    this.#options = options;
    this.#courier = new Courier(this.desk);
    this.#setList = new SetList(this.desk);
    this.sound = songs && new Sound(this.deck, this.desk.log, songs);
    this.#master = new GrandMaster(this.desk);
    // A save is tried at the present position, and in the live cue.
    loader.onTrial = (show) => {
      const position = this.deck.position;
      const millis = this.#time.now();
      return show.thread.ask('move', [{ position, millis, isJump: true }], this.#courier.briefing(show, millis));
    };
  }

  /** The save that the outputs are showing, or else are about to. */
  get onStage(): LoadedShow | undefined {
    return this.#master.show ?? this.loader.show;
  }

  /** A show that is being written is shorter than its song, and the rest of that must still be heard. */
  setSongEnd(end: number): void {
    this.#songEnd = end;
    this.#setShowEnd(this.#showEnd);
  }

  /** The last look with its lights out. The desk's own blackout stays as it is. */
  darkFrames(): Frame[] {
    return this.#master.dark();
  }

  #setShowEnd(end: number | undefined): void {
    this.#showEnd = end;
    const last = Math.max(end ?? Infinity, this.#songEnd);
    this.deck.setEnd(last < Infinity ? last : undefined);
  }

  #play(subscriber: Subscriber<Frame>): void {
    const { deck, desk, loader } = this;
    const { watch, isAttended } = this.#options;
    const rounds = new Rounds(deck, this.#courier, this.#master);
    const hurry$ = new Subject<void>();
    let isTicking = false;

    const send = (frames: readonly Frame[]): void => frames.forEach((frame) => subscriber.next(frame));
    const onBatch = (show: RunningShow, batch: Batch): void => {
      send(this.#master.take(show, batch));
      if (batch.endedAt !== undefined && this.#showEnd === undefined) this.#setShowEnd(batch.endedAt);
      if (batch.showEnd) this.#setList.hear(batch.showEnd);
    };
    const onAnswer = (show: RunningShow): void => {
      const { end = Infinity, loop } = deck.state.motion;
      if (!watch && !loop && rounds.reached >= end && show.desk.cues.length === 0) subscriber.complete();
      else if (rounds.hasNews) hurry$.next();
    };
    const tick = (): void => {
      const { show } = loader;
      isTicking = true;
      if (show && show !== rounds.playing) this.#takeOver(show, rounds);
      const now = this.#time.now();
      this.#keepTime(now);
      send(this.#master.refresh());
      if (show) rounds.ask(show, now, { onBatch, onAnswer });
      isTicking = false;
    };
    const onPress = (control: ControlOutline | void): void => {
      if (isTicking || (control && control.kind === 'slider')) return;
      if (control && control.name === 'blackout') return send(this.#master.refresh());
      rounds.hasNews = true;
      // A show that failed in one cue may work in another.
      loader.revive();
      hurry$.next();
    };
    const onLoad = (): void => {
      if (!loader.show && !watch && !isAttended) subscriber.error(loader.error);
    };

    const ticks$ = merge(hurry$.pipe(throttleTime(MIN_GAP, asyncScheduler, { trailing: true })), clock());
    subscriber.add(() => this.sound?.close());
    subscriber.add(ticks$.pipe(tap(tick)).subscribe({ error: (error) => subscriber.error(error) }));
    subscriber.add(desk.change$.subscribe(onPress));
    subscriber.add(loader.change$.pipe(startWith(undefined)).subscribe(onLoad));
  }

  /** Makes the follow-ons that are due, and keeps the position and the live cue to their songs. */
  #keepTime(now: number): void {
    const { sound } = this;
    this.desk.follow(now);
    this.#setList.refresh(now);
    if (sound && sound.length !== this.#songEnd) this.setSongEnd(sound.length);
    sound?.keep(now);
  }

  #takeOver(show: RunningShow, { playing, reached }: Rounds): void {
    const { deck, desk } = this;
    const { from } = this.#options;
    void this.sound?.load(show.audio);
    if (!show.audio || this.sound) this.#songEnd = this.sound?.length ?? 0;
    this.#setShowEnd(show.outline.duration);
    this.#courier.handOver(show);
    show.thread.onControl = (name, value) => this.#courier.hear(name, value);
    if (!playing && from) {
      const cue = cueOf(from, show);
      if (cue !== undefined || from.time === undefined) deck.seek(cue === undefined ? positionOf(from.text, show) : 0);
      if (cue !== undefined && desk.log.count === 0) desk.goTo(cue);
    }
    deck.resumeFrom(reached);
  }
}
