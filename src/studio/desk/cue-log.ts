import type { CueOutline, LiveCue } from './messages.js';

/** Enough to keep the time of any animation that still tracks, and few enough to play through in an instant. */
export const MAX_STEPS = 64;
/** A loop of cues that has missed more follow-ons than this starts its waiting afresh. */
const MAX_MISSED = 10_000;
/** Cues that follow each other in a loop take at least this many milliseconds a lap. */
const MIN_LAP = 25;

/** How a cue is known again in another save. */
export interface CueKey extends Pick<CueOutline, 'number' | 'name'> {
  readonly place: number;
}

/** Something that happened to the cue list, at a real time in milliseconds. */
export interface Step<Cue = CueKey> {
  readonly kind: 'go' | 'back' | 'out' | 'pause' | 'resume';
  readonly at: number;
  /** Of a `go` or a `back`. */
  readonly cue?: Cue;
  /** In place of the cue's own times. */
  readonly fade?: number;
}

/** `index` is the place of a cue, from 0. */
export type CueOrder = 'go' | 'back' | 'pause' | 'resume' | { readonly index: number | 'out'; readonly fade?: number };

/**
 * Where the cue list is, as the last steps that brought it there. Any save of the show can play those again at their
 * own times, and so finds each fade and animation where it was. Follow-ons are made here too, so no thread owns them.
 */
export class CueLog {
  cues: readonly CueOutline[] = [];
  /** How many steps there have ever been, and how many orders the operator has given. */
  count: number;
  orders = 0;
  #steps: Step[];
  readonly #isLooping: boolean;

  constructor(steps: readonly Step[], isLooping: boolean) {
    this.#steps = [...steps];
    this.count = steps.length;
    this.#isLooping = isLooping;
  }

  get steps(): readonly Step[] {
    return this.#steps;
  }

  get live(): LiveCue | undefined {
    const last = this.#steps.findLastIndex(({ kind }) => kind !== 'pause' && kind !== 'resume');
    if (last < 0 || this.cues.length === 0) return undefined;
    const { kind, at, cue, fade } = this.#steps[last];
    let [start, pausedAt]: [number, number?] = [at];
    for (const step of this.#steps.slice(last + 1)) {
      if (step.kind === 'resume') start += step.at - (pausedAt ?? step.at);
      pausedAt = step.kind === 'pause' ? step.at : undefined;
    }
    if (!cue) return { start, end: start + (fade ?? 0), pausedAt };
    const index = placeOf(cue, this.cues);
    const { length, backLength, follow } = this.cues[index];
    const end = start + (fade ?? (kind === 'back' ? backLength : length));
    const follows = kind === 'go' && follow !== undefined && this.#after(index) !== undefined;
    return { index, start, end, pausedAt, followAt: follows ? end + follow : undefined };
  }

  /** The place of the cue that a go would start. */
  get next(): number | undefined {
    return this.#after(this.live?.index ?? -1);
  }

  /** Tells whether it changed anything. Going past either end does not. */
  obey(order: CueOrder, now: number): boolean {
    const before = this.count;
    this.orders++;
    this.follow(now);
    const { live, next } = this;
    if (order === 'go') {
      if (next !== undefined) this.#enter('go', next, now);
    } else if (order === 'back') {
      if (live?.index) this.#enter('back', live.index - 1, now);
    } else if (order === 'pause' || order === 'resume') {
      if (live && (live.pausedAt === undefined) === (order === 'pause')) this.#add({ kind: order, at: now });
    } else if (order.index === 'out') {
      if (live) this.#add({ kind: 'out', at: now, fade: order.fade });
    } else if (this.cues[order.index]) this.#enter('go', order.index, now, order.fade);
    return this.count > before;
  }

  /** Makes the follow-ons that are due, each at its own time. Tells whether there were any. */
  follow(now: number): boolean {
    for (let missed = 0; ; missed++) {
      const { followAt, pausedAt } = this.live ?? {};
      if (followAt === undefined || followAt > now || pausedAt !== undefined) return missed > 0;
      const next = this.next!;
      const at = next === 0 ? Math.max(followAt, this.#lapStart() + MIN_LAP) : followAt;
      if (at > now) return missed > 0;
      this.#enter('go', next, missed < MAX_MISSED ? at : now);
    }
  }

  /** The steps after the first `count` of all time, with each cue as its place among those of some save. */
  since(count: number, cues: readonly CueOutline[]): Step<number>[] {
    if (count >= this.count || cues.length === 0) return [];
    return this.#steps.slice(count - this.count).map((step) => ({ ...step, cue: step.cue && placeOf(step.cue, cues) }));
  }

  #after(index: number): number | undefined {
    return index + 1 < this.cues.length ? index + 1 : this.#isLooping && this.cues.length > 0 ? 0 : undefined;
  }

  #lapStart(): number {
    return (this.#steps.findLast(({ cue }) => cue?.place === 0) ?? this.#steps[0]).at;
  }

  #enter(kind: 'go' | 'back', place: number, at: number, fade?: number): void {
    const { number, name } = this.cues[place];
    this.#add({ kind, at, cue: { number, name, place }, fade });
  }

  #add(step: Step): void {
    this.count++;
    if (this.#steps.push(step) <= MAX_STEPS) return;
    const [first, second, third] = this.#steps;
    const isPause = second.kind === 'pause';
    // A pause that is over only makes its cue later. Else the oldest cue goes, and the next has nothing to fade from.
    if (isPause && third.kind === 'resume') this.#steps.splice(0, 3, { ...first, at: first.at + third.at - second.at });
    else this.#steps.splice(0, isPause ? 3 : 2, { ...(isPause ? third : second), fade: 0 });
  }
}

/** By its own number, else its name, else its place. A numbered cue that has gone gives way to the one before it. */
function placeOf({ number, name, place }: CueKey, cues: readonly CueOutline[]): number {
  const found = [
    number === undefined ? -1 : cues.findIndex((cue) => cue.number === number),
    name === undefined ? -1 : cues.findIndex((cue) => cue.name === name),
    number === undefined ? -1 : cues.findLastIndex((cue) => cue.number! < number),
  ];
  return found.find((index) => index >= 0) ?? Math.min(place, cues.length - 1);
}
