import { areasOf } from '../../core/levels/areas.js';
import { cover } from '../../core/levels/bits.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../../core/levels/channels.js';
import type { Recipe } from '../../core/levels/frame.js';
import { isSameLayout } from '../../core/levels/layout.js';
import type { Look } from '../../core/levels/look.js';
import { without } from '../../core/levels/stroke.js';
import { NO_TILES, type Tiles } from '../../core/levels/tiles.js';
import type { FadeTiming } from '../../core/mixing/fades.js';
import { isDue } from '../../core/times.js';
import { tickAt, type Tick } from '../../time/tick.js';
import type { Left } from '../found.js';
import type { Seeks } from '../own-time.js';
import type { Opening, Outbox } from '../player.js';
import { changedPart, Crossfader, type Change } from './crossfader.js';
import { CueScenes, type Destination } from './cue-scenes.js';
import type { CueSheet } from './cue-sheet.js';
import type { ParsedCue } from './cues.js';
import type { Tracks } from './tracks.js';

/** The channels that a cue moves, waiting for its delay. */
interface Move extends Required<Change> {
  readonly index: number;
  readonly time: number;
  readonly timing: FadeTiming;
}

/** A command up to this many seconds late still counts from its own time. */
const MAX_LATE = 0.1;

/** A cue list as it runs. It gives its frames and its changes of cue in time order. */
export class CuePlayback {
  readonly #sheet: CueSheet;
  readonly #outbox: Outbox;
  readonly #tracks: Tracks;
  readonly #crossfader: Crossfader;
  readonly #scenes?: CueScenes;
  #index = -1;
  /** The levels that the present cue names or has tracked. */
  #aim = NO_TILES;
  /** Earliest first. No channel is in two. */
  #moves: Move[] = [];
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
    if (!sheet.cues.some(({ scene }) => scene)) return;
    const destination = (): Destination => ({ levels: this.#aim, delayed: channelsIn(this.#moves) });
    this.#scenes = new CueScenes(sheet, this.#crossfader, destination, opening, outbox, seeks);
  }

  get levels(): Left[] {
    return [...this.#crossfader.levels, ...(this.#scenes?.showing(this.#now) ?? [])];
  }

  get isBusy(): boolean {
    return this.#crossfader.isMoving || this.#moves.length > 0 || this.#followAt < Infinity || !!this.#scenes?.isBusy;
  }

  /** Goes on, back, or to an index. Going back skips the delay and the follow-on, which would undo it. */
  command(where: 'go' | 'back' | number, time: number, now: Tick): void {
    const start = Math.max(time, this.#reached, now.time - MAX_LATE * now.second);
    this.#runUntil(start, now);
    this.#followAt = Infinity;
    const index = where === 'go' ? this.#index + 1 : where === 'back' ? this.#index - 1 : where;
    const cue = this.#sheet.cues[index];
    if (cue) this.#enter(index, where === 'back' ? { ...cue, delay: 0, follow: undefined } : cue, start);
    this.advance(now);
  }

  advance(now: Tick): void {
    this.#now = now.time;
    this.#runUntil(now.time, now);
    this.#show(this.#crossfader.advance(now), now);
    this.#scenes?.present(now);
  }

  stop(): void {
    this.#scenes?.stop();
  }

  /** Starts the delayed moves and follow-ons that are due, each after the ends of the fades before it. */
  #runUntil(until: number, now: Tick): void {
    for (;;) {
      const time = Math.min(this.#moves[0]?.time ?? Infinity, this.#followAt);
      const isLast = !isDue(time, until);
      const stop = isLast ? until : time;
      this.#show(this.#crossfader.finish(now, stop), tickAt(now, stop));
      if (isLast) return;
      this.#reached = time;
      if (this.#moves[0]?.time === time) this.#start(this.#moves.shift()!, tickAt(now, time));
      else this.#enter(this.#index + 1, this.#sheet.cues[this.#index + 1], time);
    }
  }

  #start(move: Move, now: Tick): void {
    const waiting = this.#moves.map(({ index }) => index);
    const index = waiting.includes(this.#index) ? move.index : this.#index;
    if (this.#scenes) this.#scenes.change(move, index, waiting, move.timing, now);
    else this.#crossfader.start(move, now.time, move.timing);
  }

  /** Makes a cue the present one. Its channels are taken out of earlier moves that still wait for their delay. */
  #enter(index: number, cue: ParsedCue, time: number): void {
    const aim = index === this.#index + 1 ? this.#tracks.after(this.#aim, index) : this.#tracks.levelsOf(index);
    const { targets, letGo } = changeBetween(this.#aim, aim, this.#moves.length > 0);
    const start = time + cue.delay;
    const earlier = this.#moves.map((move) => moveWithout(move, letGo.with(channelsOf(targets))));
    this.#moves = [...earlier, { index, time: start, targets, letGo, timing: cue }]
      .filter((move) => this.#scenes || move.targets.length > 0 || !move.letGo.isEmpty)
      .sort((a, b) => a.time - b.time);
    const wait = index + 1 < this.#sheet.cues.length ? (cue.follow ?? Infinity) : Infinity;
    this.#followAt = start + Math.max(cue.rise, cue.fall) + wait;
    [this.#index, this.#aim, this.#reached] = [index, aim, time];
    this.#sheet.onCue({ number: cue.number ?? index + 1, name: cue.name, time });
  }

  #show(recipes: readonly Recipe[], until: Tick): void {
    this.#reached = Math.max(recipes.at(-1)?.time ?? -Infinity, this.#reached);
    if (this.#scenes) this.#scenes.advance(until, recipes);
    else recipes.forEach(this.#outbox.emit);
  }
}

/**
 * The universes in which two cues differ. The crossfader leaves alone the channels that are as they were. But it cannot
 * know of moves that wait for their delay, so with `isExact` those channels are left out here.
 */
function changeBetween(before: Tiles, after: Tiles, isExact: boolean): Required<Change> {
  const targets: Look[] = [];
  let letGo = NO_CHANNELS;
  after.compare(before, (tile, old) => {
    const isSame =
      tile && old && isSameLayout(old.layout, tile.layout) && tile.values.every((level, i) => level === old.values[i]);
    const look = tile && !isSame && (isExact && old ? changedPart([old], tile) : tile);
    if (look && look.values.length > 0) targets.push(look);
    if (old && !(tile && cover(areasOf(tile.layout)[0].bits, areasOf(old.layout)[0].bits)))
      letGo = letGo.with(channelsOf([old]).without(channelsOf(tile ? [tile] : [])));
  });
  return { targets, letGo };
}

function moveWithout(move: Move, taken: Channels): Move {
  return { ...move, targets: without(move.targets, taken), letGo: move.letGo.without(taken) };
}

function channelsIn(moves: readonly Move[]): Channels {
  return moves.reduce((all, { targets, letGo }) => all.with(letGo).with(channelsOf(targets)), NO_CHANNELS);
}
