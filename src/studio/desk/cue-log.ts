import type { CueOutline, CueShowOutline, LiveCue } from './messages.js';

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
export interface CueStep<Cue = CueKey> {
  readonly kind: 'go' | 'back' | 'out' | 'pause' | 'resume';
  readonly at: number;
  /** Of a `go` or a `back`. */
  readonly cue?: Cue;
  /** In place of the cue's own times. */
  readonly fade?: number;
}

interface Playing {
  /** How far its song, and so its light, is behind its go. */
  lag: number;
  songLength?: number;
  /** The position at which its light came to an end. */
  endedAt?: number;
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
  /** What is known of the live cue's show as it plays. */
  playing: Playing = { lag: 0 };
  /** Hears of each cue that is passed over because its show is missing or broken. */
  onSkip?: (cue: CueOutline, index: number) => void;
  #steps: CueStep[];
  readonly isLooping: boolean;

  constructor(steps: readonly CueStep[], isLooping: boolean) {
    this.#steps = [...steps];
    this.count = steps.length;
    this.isLooping = isLooping;
  }

  get steps(): readonly CueStep[] {
    return this.#steps;
  }

  /** The step that made the live cue live. */
  get liveStep(): CueStep | undefined {
    return this.#steps.findLast(isMove);
  }

  get live(): LiveCue | undefined {
    const last = this.#steps.findLastIndex(isMove);
    if (last < 0 || this.cues.length === 0) return undefined;
    const { kind, at, cue, fade } = this.#steps[last];
    const { start, pausedAt } = withPauses(at, this.#steps.slice(last + 1));
    if (!cue) return { start, moveAt: start, end: start + (fade ?? 0), pausedAt };
    const index = placeOfKey(cue, this.cues);
    const { length, backLength, delay = 0, follow, show } = this.cues[index];
    const end = start + (fade ?? (kind === 'back' ? backLength : length));
    const moveAt = start + (kind === 'go' && fade === undefined ? delay : 0);
    const over = Math.max(end, show ? moveAt + this.playing.lag + showLength(show, this.playing) : end);
    const follows = kind === 'go' && follow !== undefined && over < Infinity && this.#after(index, true) !== undefined;
    return { index, start, moveAt, end, pausedAt, followAt: follows ? over + follow : undefined };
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
    const { live } = this;
    if (order === 'go') this.#goOn(live?.index ?? -1, now);
    else if (order === 'back') this.#goBack(live?.index ?? 0, now);
    else if (order === 'pause' || order === 'resume') {
      if (live && (live.pausedAt === undefined) === (order === 'pause')) this.#add({ kind: order, at: now });
    } else if (order.index === 'out') {
      if (live) this.#add({ kind: 'out', at: now, fade: order.fade });
    } else if (this.cues[order.index]) this.#goOn(order.index - 1, now, order.fade);
    return this.count > before;
  }

  /** Makes the follow-ons that are due, each at its own time. Tells whether there were any. */
  follow(now: number): boolean {
    for (let missed = 0; ; missed++) {
      const { index, followAt, pausedAt } = this.live ?? {};
      if (followAt === undefined || followAt > now || pausedAt !== undefined) return missed > 0;
      const next = this.#after(index!, true)!;
      const at = next <= index! ? Math.max(followAt, this.#lapStart(next) + MIN_LAP) : followAt;
      if (at > now) return missed > 0;
      this.#goOn(index!, missed < MAX_MISSED ? at : now, undefined, true);
    }
  }

  /** The steps after the first `count` of all time, with each cue as its place among those of some save. */
  since(count: number, cues: readonly CueOutline[]): CueStep<number>[] {
    if (count >= this.count || cues.length === 0) return [];
    return this.#steps
      .slice(count - this.count)
      .map((step) => ({ ...step, cue: step.cue && placeOfKey(step.cue, cues) }));
  }

  /**
   * The next cue that is not skipped. A follow-on stops at a broken cue that would have waited for a go, so that the song
   * after it does not start by itself. It stops at the last cue too, so that the show before it goes out.
   */
  #after(index: number, isFollowOn = false): number | undefined {
    const last = this.isLooping ? undefined : this.cues.length - 1;
    const isStop = (place: number): boolean => this.cues[place].follow === undefined || place === last;
    for (const place of this.#placesAfter(index)) {
      if (!isBroken(this.cues[place]) || (isFollowOn && isStop(place))) return place;
    }
    return undefined;
  }

  /** Enters the next cue, and tells of those that it skips. */
  #goOn(index: number, at: number, fade?: number, isFollowOn = false): void {
    const next = this.#after(index, isFollowOn);
    for (const place of this.#placesAfter(index)) {
      if (isBroken(this.cues[place])) this.onSkip?.(this.cues[place], place);
      if (place === next) return this.#enter('go', place, at, fade);
    }
  }

  /** Past a broken cue it is a jump, in the time that a back would take. */
  #goBack(index: number, at: number): void {
    const place = this.cues.slice(0, index).findLastIndex((cue) => !isBroken(cue));
    if (place >= 0) this.#enter('back', place, at, place + 1 === index ? undefined : this.cues[place].backLength);
  }

  /** Up to the end of the list; or, if that loops, once round. */
  *#placesAfter(index: number): Generator<number> {
    const { length } = this.cues;
    const last = this.isLooping ? index + length : length - 1;
    for (let i = index + 1; i <= last; i++) yield i % length;
  }

  #lapStart(place: number): number {
    return (this.#steps.findLast(({ cue }) => cue?.place === place) ?? this.#steps[0]).at;
  }

  #enter(kind: 'go' | 'back', place: number, at: number, fade?: number): void {
    const { number, name } = this.cues[place];
    this.#add({ kind, at, cue: { number, name, place }, fade });
  }

  #add(step: CueStep): void {
    this.count++;
    if (isMove(step)) this.playing = { lag: 0 };
    if (this.#steps.push(step) <= MAX_STEPS) return;
    const [first, second, third] = this.#steps;
    const isPause = second.kind === 'pause';
    // A pause that is over only makes its cue later. Else the oldest cue goes, and the next has nothing to fade from.
    if (isPause && third.kind === 'resume') this.#steps.splice(0, 3, { ...first, at: first.at + third.at - second.at });
    else this.#steps.splice(0, isPause ? 3 : 2, { ...(isPause ? third : second), fade: 0 });
  }
}

/** Whether a step changes the live cue. */
export const isMove = ({ kind }: Pick<CueStep, 'kind'>): boolean => kind !== 'pause' && kind !== 'resume';
const isBroken = ({ show }: CueOutline): boolean => show?.problem !== undefined;

/** When a cue counts as having started, given the pauses and resumes since it went. */
function withPauses(start: number, steps: readonly CueStep[]): Pick<LiveCue, 'start' | 'pausedAt'> {
  let pausedAt: number | undefined;
  for (const { kind, at } of steps) {
    if (kind === 'resume') start += at - (pausedAt ?? at);
    pausedAt = kind === 'pause' ? at : undefined;
  }
  return { start, pausedAt };
}

/** Until both the light and the song of a show are over; Infinity if that is not yet known. */
function showLength({ length, isOpenEnded, problem }: CueShowOutline, { songLength, endedAt }: Playing): number {
  if (problem !== undefined) return 0;
  return Math.max(endedAt ?? length ?? (isOpenEnded ? songLength : undefined) ?? Infinity, songLength ?? 0);
}

/** By its own number, else its name, else its place. A numbered cue that has gone gives way to the one before it. */
function placeOfKey({ number, name, place }: CueKey, cues: readonly CueOutline[]): number {
  const found = [
    number === undefined ? -1 : cues.findIndex((cue) => cue.number === number),
    name === undefined ? -1 : cues.findIndex((cue) => cue.name === name),
    number === undefined ? -1 : cues.findLastIndex((cue) => cue.number! < number),
  ];
  return found.find((index) => index >= 0) ?? Math.min(place, cues.length - 1);
}
