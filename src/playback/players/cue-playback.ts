import type { Recipe } from '../../core/levels/frame.js';
import type { Layout } from '../../core/levels/layout.js';
import { EMPTY_LOOK, type Look } from '../../core/levels/look.js';
import { flatten } from '../../core/levels/sample.js';
import { showing, without } from '../../core/levels/stroke.js';
import { layoutWithout, unite } from '../../core/levels/unite.js';
import type { FadeTiming } from '../../core/mixing/fades.js';
import { isDue } from '../../core/timeline/endings.js';
import { tickAt, type Tick } from '../../time/tick.js';
import type { Opening, Outbox } from '../player.js';
import { changedPart, Crossfader, type Change } from './crossfader.js';
import { CueScenes } from './cue-scenes.js';
import type { CurrentCue, ParsedCue } from './cues.js';

/** A list of cues, and how it is played. */
export interface CueSheet {
  readonly cues: readonly ParsedCue[];
  readonly isTracking: boolean;
  readonly home: Look;
  readonly onCue: (cue: CurrentCue) => void;
}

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
  readonly #crossfader: Crossfader;
  readonly #scenes?: CueScenes;
  #index = -1;
  /** The levels that the present cue names or has tracked. */
  #aim = EMPTY_LOOK;
  /** Earliest first. No channel is in two. */
  #moves: Move[] = [];
  #followAt = Infinity;
  /** The last time at which anything happened. Nothing may start before it. */
  #reached = -Infinity;
  #now = -Infinity;

  constructor(sheet: CueSheet, opening: Opening, outbox: Outbox) {
    this.#sheet = sheet;
    this.#outbox = outbox;
    this.#crossfader = new Crossfader({ ...opening, home: sheet.home });
    if (sheet.cues.some(({ scene }) => scene)) this.#scenes = new CueScenes(sheet, this.#crossfader, opening, outbox);
  }

  get levels(): Look[] {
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

  /** After a backward seek, delays and follow-ons have as long to wait as they had before it. */
  jumpBack(now: Tick): void {
    const jump = now.time - this.#now;
    this.#moves = this.#moves.map((move) => ({ ...move, time: move.time + jump }));
    if (this.#followAt < Infinity) this.#followAt += jump;
    this.#reached = now.time;
    this.#crossfader.jumpBack(jump);
    this.#scenes?.jumpBack(now, jump);
    this.advance(now);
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
    if (this.#scenes) this.#scenes.change(move, { index, waiting, aim: this.#aimOf(index) }, move.timing, now);
    else this.#crossfader.start(move, now.time, move.timing);
  }

  /** Makes a cue the present one. Its channels are taken out of earlier moves that still wait for their delay. */
  #enter(index: number, cue: ParsedCue, time: number): void {
    const aim = this.#aimOf(index);
    const [targets, letGo] = [changedPart([this.#aim], aim), layoutWithout(this.#aim.layout, aim.layout)];
    const start = time + cue.delay;
    const taken = this.#moves.length > 0 ? unite([targets.layout, letGo]) : letGo;
    const earlier = this.#moves.map((move) => moveWithout(move, taken));
    this.#moves = [...earlier, { index, time: start, targets, letGo, timing: cue }]
      .filter((move) => this.#scenes || move.targets.values.length + move.letGo.slots.length > 0)
      .sort((a, b) => a.time - b.time);
    const wait = index + 1 < this.#sheet.cues.length ? (cue.follow ?? Infinity) : Infinity;
    this.#followAt = start + Math.max(cue.rise, cue.fall) + wait;
    [this.#index, this.#aim, this.#reached] = [index, aim, time];
    this.#sheet.onCue({ number: cue.number ?? index + 1, name: cue.name, time });
  }

  /** The levels that a cue names or has tracked. They are not stored, so that a long list stays small. */
  #aimOf(index: number): Look {
    const { cues, isTracking } = this.#sheet;
    if (index === this.#index) return this.#aim;
    if (isTracking && index === this.#index + 1) return flatten([this.#aim, cues[index].look]);
    return flatten(showing(cues.slice(isTracking ? 0 : index, index + 1).map(({ look }) => look)));
  }

  #show(recipes: readonly Recipe[], until: Tick): void {
    this.#reached = recipes.at(-1)?.time ?? this.#reached;
    if (this.#scenes) this.#scenes.advance(until, recipes);
    else recipes.forEach(this.#outbox.emit);
  }
}

function moveWithout(move: Move, taken: Layout): Move {
  return { ...move, targets: flatten(without([move.targets], taken)), letGo: layoutWithout(move.letGo, taken) };
}
