import { changedPart, Crossfader, type FadeTiming } from './crossfader.js';
import type { CurrentCue, ParsedCue } from './cues.js';
import type { Recipe } from '../../core/levels/frame.js';
import { definedPart, EMPTY_LOOK, type Look } from '../../core/levels/look.js';
import { flatten, sample, showing } from '../../core/levels/stroke.js';
import type { Tick } from '../../time/tick.js';
import { slack } from '../../core/timeline/endings.js';

/** The channels that a cue moves, waiting for its delay. */
interface Move {
  readonly time: number;
  readonly look: Look;
  readonly timing: FadeTiming;
}

/** A command up to this many seconds late still counts from its own time. */
const MAX_LATE = 0.1;

/** A cue list as it runs. It reports its frames and its changes of cue, in time order. */
export class CuePlayback {
  readonly #cues: readonly ParsedCue[];
  readonly #isTracking: boolean;
  readonly #report: (news: Recipe | CurrentCue) => void;
  readonly #home: Look;
  readonly #crossfader: Crossfader;
  #index = -1;
  /** Where every channel will be once all is still. */
  #aim = EMPTY_LOOK;
  /** Earliest first. No channel is in two. */
  #moves: Move[] = [];
  #followAt = Infinity;
  /** The last time at which anything happened. Nothing may start before it. */
  #latest = -Infinity;
  #now = -Infinity;

  constructor(
    cues: readonly ParsedCue[],
    isTracking: boolean,
    home: Look,
    inherited: readonly Look[],
    report: (news: Recipe | CurrentCue) => void,
  ) {
    this.#cues = cues;
    this.#isTracking = isTracking;
    this.#home = home;
    this.#crossfader = new Crossfader(0, undefined, flatten([home, ...inherited]));
    this.#report = report;
  }

  get levels(): Look[] {
    return this.#crossfader.aims;
  }

  get isBusy(): boolean {
    return this.#crossfader.isMoving || this.#moves.length > 0 || this.#followAt < Infinity;
  }

  /** Goes on, back, or to an index. Going back skips the delay and the follow-on, which would undo it. */
  command(where: 'go' | 'back' | number, time: number, now: Tick): void {
    const start = Math.max(time, this.#latest, now.time - MAX_LATE * now.second);
    this.#runUntil(start, now);
    this.#followAt = Infinity;
    const index = where === 'go' ? this.#index + 1 : where === 'back' ? this.#index - 1 : where;
    const cue = this.#cues[index];
    if (cue) this.#enter(index, where === 'back' ? { ...cue, delay: 0, follow: undefined } : cue, start);
    this.advance(now);
  }

  advance(now: Tick): void {
    this.#now = now.time;
    this.#runUntil(now.time, now);
    this.#show(this.#crossfader.advance(now));
  }

  /** After a backward seek, delays and follow-ons have as long to wait as they had before it. */
  jumpBack(now: Tick): void {
    const jump = now.time - this.#now;
    this.#moves = this.#moves.map((move) => ({ ...move, time: move.time + jump }));
    if (this.#followAt < Infinity) this.#followAt += jump;
    this.#latest = now.time;
    this.advance(now);
  }

  #runUntil(until: number, now: Tick): void {
    for (;;) {
      const time = Math.min(this.#moves[0]?.time ?? Infinity, this.#followAt);
      const isDue = time <= until + slack(until);
      this.#show(this.#crossfader.finish(now, isDue ? time : until));
      if (!isDue) return;
      this.#latest = time;
      if (this.#moves[0]?.time === time) {
        const { look, timing } = this.#moves.shift()!;
        this.#crossfader.start(look, time, timing);
      } else this.#enter(this.#index + 1, this.#cues[this.#index + 1], time);
    }
  }

  #enter(index: number, cue: ParsedCue, time: number): void {
    const aim = this.#aimOf(index);
    const look = changedPart([this.#aim], aim);
    const start = time + cue.delay;
    const earlier = this.#moves.map((move) => ({ ...move, look: without(move.look, look) }));
    this.#moves = [...earlier, { time: start, look, timing: cue }].filter((move) => move.look.values.length > 0);
    this.#moves.sort((a, b) => a.time - b.time);
    const wait = index + 1 < this.#cues.length ? (cue.follow ?? Infinity) : Infinity;
    this.#followAt = start + Math.max(cue.rise, cue.fall) + wait;
    [this.#index, this.#aim, this.#latest] = [index, aim, time];
    this.#report({ number: index + 1, name: cue.name, time });
  }

  /** A cue's state, with the channels that it releases at home, or 0. Worked out on demand, so a long list stays small. */
  #aimOf(index: number): Look {
    if (this.#isTracking && index === this.#index + 1) return flatten([this.#aim, this.#cues[index].look]);
    const looks = this.#cues.slice(this.#isTracking ? 0 : index, index + 1).map(({ look }) => look);
    const { layout } = this.#aim;
    const released = { layout, values: sample([this.#home], layout).map((value) => value || 0) };
    return flatten(showing([released, ...looks]));
  }

  #show(recipes: readonly Recipe[]): void {
    for (const recipe of recipes) {
      this.#latest = recipe.time;
      this.#report(recipe);
    }
  }
}

const filled = ({ layout, values }: Look, value: number): Look => ({ layout, values: values.map(() => value) });

function without(look: Look, other: Look): Look {
  const { layout, values } = flatten([look, filled(other, NaN)]);
  return definedPart(layout, values);
}
