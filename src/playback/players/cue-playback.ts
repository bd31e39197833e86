import { resolveEasing } from '../../core/easing.js';
import { NO_CHANNELS, type Channels } from '../../core/levels/channels.js';
import type { Recipe } from '../../core/levels/frame.js';
import { NO_TILES } from '../../core/levels/tiles.js';
import { isDue } from '../../core/times.js';
import { tickAt, type Tick } from '../../time/tick.js';
import type { Left } from '../found.js';
import type { Seeks } from '../own-time.js';
import type { Opening, Outbox } from '../player.js';
import { Crossfader } from './crossfader.js';
import { changeBetween, changeOn, changeTo, changeWithout, channelsIn, joined } from './cue-changes.js';
import { halvesOf, moveOf, type CueMove } from './cue-moves.js';
import { CueScenes, type Destination } from './cue-scenes.js';
import type { CueSheet } from './cue-sheet.js';
import { lengthOf, type CueTimes, type ParsedCue } from './cues.js';
import { MoveInBlack } from './move-in-black.js';
import type { Tracks } from './tracks.js';

/** The index while no cue is live: before the first go, and after an out. */
const OUT = -1;
const AT_ONCE: CueTimes = { rise: 0, fall: 0, delay: 0, ease: resolveEasing('linear') };
const NO_DELAYS = { delay: 0, delayOut: 0 };

/** A command up to this many seconds late still counts from its own time. */
const MAX_LATE = 0.1;

/** A cue list as it runs. It gives its frames and its changes of cue in time order. */
export class CuePlayback {
  readonly #sheet: CueSheet;
  readonly #outbox: Outbox;
  readonly #tracks: Tracks;
  readonly #crossfader: Crossfader;
  readonly #scenes?: CueScenes;
  readonly #inBlack?: MoveInBlack;
  #index = OUT;
  /** The cue that the scenes last changed to. It is behind `#index` during a delay. */
  #started = OUT;
  /** The levels that the present cue names or has tracked. */
  #tracked = NO_TILES;
  /** The same, with any dark lights set for later cues. */
  #aim = NO_TILES;
  /** Earliest first. No channel is in two. */
  #moves: CueMove[] = [];
  #followAt = Infinity;
  /** The last time at which anything happened. Nothing may start before it. */
  #reached = -Infinity;
  #now = -Infinity;

  constructor(sheet: CueSheet, opening: Opening, outbox: Outbox, seeks: Seeks) {
    this.#sheet = sheet;
    this.#outbox = outbox;
    this.#tracks = sheet.tracksOn(opening.chart);
    this.#crossfader = new Crossfader(opening);
    this.#crossfader.home = sheet.home;
    const presets = sheet.presetsOn?.(opening.chart);
    this.#inBlack = presets && new MoveInBlack(presets);
    if (!sheet.cues.some(({ scene }) => scene)) return;
    const destination = (): Destination => ({
      levels: this.#aim,
      delayed: channelsIn(this.#moves).with(this.#held),
      spared: channelsIn(this.#moves.filter(({ isOut }) => isOut)),
    });
    this.#scenes = new CueScenes(sheet, this.#crossfader, destination, opening, outbox, seeks);
  }

  get levels(): Left[] {
    return [...this.#crossfader.levels, ...(this.#scenes?.showing(this.#now) ?? [])];
  }

  get isBusy(): boolean {
    return this.#crossfader.isMoving || this.#moves.length > 0 || this.#followAt < Infinity || !!this.#scenes?.isBusy;
  }

  /** Goes on, back, out or to an index. Going back skips the delays, and the follow-on, which would undo it. */
  command(where: 'go' | 'back' | 'out' | number, time: number, now: Tick, fade?: number): void {
    const start = Math.max(time, this.#reached, now.time - MAX_LATE * now.second);
    this.#runUntil(start, now);
    this.#followAt = Infinity;
    const index = where === 'go' ? this.#index + 1 : where === 'back' ? this.#index - 1 : where;
    const at = tickAt(now, start);
    if (index === 'out') this.#enterWithin(fade ?? 0, OUT, { ...AT_ONCE, looks: [] }, at);
    else if (index in this.#sheet.cues) {
      const cue = this.#sheet.cues[index];
      if (fade !== undefined) this.#enterWithin(fade, index, cue, at);
      else this.#enter(index, where === 'back' ? { ...cue, ...NO_DELAYS, follow: undefined } : cue, at);
    }
    this.advance(now);
  }

  advance(now: Tick): void {
    this.#now = now.time;
    this.#runUntil(now.time, now);
    this.#show(this.#crossfader.advance(now), now);
    this.#scenes?.present(now);
  }

  pause(now: Tick): void {
    this.advance(now);
    this.#crossfader.endInstant();
  }

  stop(): void {
    this.#scenes?.stop();
  }

  get #held(): Channels {
    return this.#inBlack?.held ?? NO_CHANNELS;
  }

  /** Starts the delayed moves and follow-ons that are due, each after the ends of the fades before it. */
  #runUntil(until: number, now: Tick): void {
    // A light that waits to move does so at the very end of its fade, whatever the frame rate.
    const nextEnd = (): number =>
      this.#inBlack?.isWaiting ? Math.min(this.#crossfader.nextEnd, this.#scenes?.nextEnd ?? Infinity) : Infinity;
    for (;;) {
      const time = Math.min(this.#moves[0]?.time ?? Infinity, this.#followAt, nextEnd());
      const isLast = !isDue(time, until);
      const stop = tickAt(now, isLast ? until : time);
      const ends = this.#crossfader.finish(now, stop.time);
      this.#show(ends, stop);
      if ((ends.length > 0 || this.#scenes) && this.#moveUnseen(stop)) continue;
      if (isLast && !isDue(nextEnd(), until)) return;
      if (this.#moves[0]?.time === time && !isLast) {
        this.#reached = time;
        this.#start(this.#moves.shift()!, stop);
        this.#moveUnseen(stop);
      } else if (this.#followAt === time && !isLast)
        this.#enter(this.#index + 1, this.#sheet.cues[this.#index + 1], stop);
    }
  }

  #start(move: CueMove, now: Tick): void {
    const scenes = this.#scenes;
    const { timing } = move;
    const waiting = this.#moves.filter(({ isOut }) => !isOut).map(({ index }) => index);
    const index = waiting.includes(this.#index) ? move.index : this.#index;
    if (move.halves) {
      const falling =
        scenes?.falling(move, index, waiting, now) ?? changeOn(move, this.#crossfader.falling(move, now.time));
      return this.#schedule([...halvesOf(move, falling), ...this.#moves]);
    }
    if (!scenes) this.#crossfader.start(move, now.time, timing);
    else if (!move.isOut) {
      this.#started = index;
      scenes.change(move, index, waiting, timing, now);
    } else if (waiting.includes(move.index)) scenes.takeEarly(move, timing, now);
    else {
      const others = waiting.filter((other) => other !== this.#started);
      scenes.change(move, this.#started, others, timing, now);
    }
    if (this.#moves.length === 0) this.#inBlack?.noteStart();
  }

  /** Goes to a cue in a time of the operator's. All that still fades or waits gets there in that time too. */
  #enterWithin(fade: number, index: number, cue: ParsedCue, now: Tick): void {
    const unfinished = this.#crossfader.halt(now).with(channelsIn(this.#moves));
    this.#moves = [];
    this.#scenes?.retime(fade, now);
    this.#enter(index, { ...cue, ...NO_DELAYS, rise: fade, fall: fade }, now, unfinished);
  }

  /** Makes a cue the present one. Its channels are taken out of earlier moves that still wait for their delay. */
  #enter(index: number, cue: ParsedCue, now: Tick, unfinished = NO_CHANNELS): void {
    const { time } = now;
    const inBlack = this.#inBlack;
    const isNext = index === this.#index + 1;
    if (index === OUT) this.#tracked = NO_TILES;
    else this.#tracked = isNext ? this.#tracks.after(this.#tracked, index) : this.#tracks.levelsOf(index);
    const aim = inBlack?.presets.over(this.#tracked, index) ?? this.#tracked;
    const differences = changeBetween(this.#aim, aim, this.#moves.length > 0 || inBlack !== undefined);
    const whole = joined(differences, changeTo(aim, unfinished.with(this.#held)));
    const change = inBlack?.enter(whole, index, cue, isNext, this.#scenes?.channels ?? NO_CHANNELS) ?? whole;
    const earlier = this.#moves.map((move) => changeWithout(move, channelsIn([change]).with(this.#held)));
    this.#schedule([...earlier, moveOf(change, index, cue, time)]);
    const wait = index + 1 < this.#sheet.cues.length ? (cue.follow ?? Infinity) : Infinity;
    this.#followAt = time + lengthOf(cue) + wait;
    this.#index = index;
    this.#aim = aim;
    this.#reached = time;
    this.#moveUnseen(now);
    if (index !== OUT) this.#sheet.onCue({ number: cue.number ?? index + 1, name: cue.name, time });
  }

  /** With scenes, even a move of no channels has work to do. */
  #schedule(moves: readonly CueMove[]): void {
    this.#moves = moves
      .filter((move) => this.#scenes || move.targets.length > 0 || !move.letGo.isEmpty)
      .sort((a, b) => a.time - b.time);
  }

  /** Sets the lights that have waited to be dark, and now are. Tells whether there were any. */
  #moveUnseen(now: Tick): boolean {
    if (!this.#inBlack?.isWaiting) return false;
    const unseen = this.#inBlack.takeUnseen(this.#crossfader, this.#scenes?.channels ?? NO_CHANNELS);
    if (unseen.isEmpty) return false;
    this.#schedule(this.#moves.map((move) => changeWithout(move, unseen)));
    this.#reached = Math.max(now.time, this.#reached);
    this.#crossfader.halt(now, unseen);
    this.#crossfader.start(changeTo(this.#aim, unseen), now.time, AT_ONCE);
    return true;
  }

  #show(recipes: readonly Recipe[], until: Tick): void {
    this.#reached = Math.max(recipes.at(-1)?.time ?? -Infinity, this.#reached);
    if (this.#scenes) this.#scenes.advance(until, recipes);
    else recipes.forEach(this.#outbox.emit);
  }
}
