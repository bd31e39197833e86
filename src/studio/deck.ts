import { Subject } from 'rxjs';
import type { ClockCourse } from '../sources/song/steersman.js';
import { timebase } from '../time/timebase.js';
import { HALF_A_FRAME, MIN_LOOP, progressAt, STALE, type Motion, type Progress, type Section } from './motion.js';
import type { Move } from './thread/requests.js';

/** A looped section stops this short of its end, so that the first flash of what follows it is not seen. */
const HAIR = 0.01;
/** With sound, a start waits this long, so that the page can begin the song at the same instant. */
const LEAD = 150;

/** Pages are told once the song has moved the position by this much. */
const NOTICEABLE = 5;

/** The position in a show, in milliseconds. It belongs to no one save of the show, and so outlives them all. */
export class Deck {
  readonly change$ = new Subject<void>();
  /** Whether a page is playing the song. */
  hasSound = false;
  readonly #time = timebase();
  #motion: Motion;
  #isLooping: boolean;
  #section?: Section;
  /** The place that the show was last moved to. */
  #given: Progress;
  #jump?: number;
  /** The lap that was last steered, and the `at` of the motion that listeners last heard of. */
  #steered = { take: 0, lap: 0, toldAt: 0 };

  /** It stands at `from` until it is told to play. */
  constructor(from: number, isLooping: boolean) {
    this.#motion = { take: 0, isPlaying: false, position: from, at: 0 };
    this.#given = { lap: 0, position: from };
    this.#isLooping = isLooping;
  }

  get state(): { motion: Motion; isLooping: boolean; section?: Section } {
    return { motion: this.#motion, isLooping: this.#isLooping, section: this.#section };
  }

  get position(): number {
    return this.#progressAt(this.#now()).position;
  }

  play(): void {
    if (!this.#motion.isPlaying) this.#change({ isPlaying: true }, true);
  }

  pause(): void {
    this.#change({ isPlaying: false });
  }

  seek(position: number): void {
    this.#jump = Math.max(0, Math.min(position, this.#motion.end ?? Infinity));
    this.#change({ position: this.#jump }, true);
  }

  /** The next moves start the show afresh at a position, unless a seek has already asked for that. */
  resumeFrom(position: number): void {
    this.#jump ??= position;
  }

  /** With no section, the whole show is looped. */
  loop(isLooping: boolean, section?: Section): void {
    this.#isLooping = isLooping;
    this.#section = section;
    this.#change({});
  }

  setEnd(end: number | undefined): void {
    if (end !== this.#motion.end) this.#change({ end });
  }

  /** Keeps to the song: the position of this take was really heard at `at`. */
  follow(take: number, at: number): void {
    if (take !== this.#motion.take) return;
    this.#motion = { ...this.#motion, at };
    this.change$.next();
  }

  /** Keeps to a song on this machine. `keep` gives the position that is being heard, from the one that we have reckoned. */
  steer(keep: (course: ClockCourse, now: number) => number): void {
    const now = this.#now();
    const motion = this.#motion;
    const { lap, position } = progressAt(motion, now);
    const last = this.#steered.take === motion.take ? this.#steered : { lap: 0, toldAt: motion.at };
    // A lap is noticed a little late, and must not lose its first beat.
    const from = lap > last.lap && position - motion.loop!.start < STALE ? motion.loop!.start + HAIR : position;
    const isPlaying = motion.isPlaying && position < (motion.end ?? Infinity);
    const heard = keep({ isPlaying, position: from, rate: 1 }, now);
    const at = isPlaying ? Math.min(motion.at, now) + position - heard : motion.at;
    const isNews = Math.abs(at - last.toldAt) > NOTICEABLE;
    this.#motion = { ...motion, at };
    this.#steered = { take: motion.take, lap, toldAt: isNews ? at : last.toldAt };
    if (isNews) this.change$.next();
  }

  /** The moves that bring the show from its last place to the present one. */
  takeMoves(): Move[] {
    const now = this.#now();
    const { lap, position } = this.#progressAt(now);
    const { loop, end } = this.#motion;
    const moves: Move[] = [];
    const millisAt = (earlier: number): number => now - Math.max(0, position - earlier);
    if (lap > this.#given.lap) {
      const millis = millisAt(loop!.start);
      if (this.#jump === undefined) moves.push({ position: loop!.end - (loop!.end === end ? 0 : HAIR), millis });
      this.#jump = loop!.start;
    }
    if (this.#jump !== undefined) {
      const landing = position - this.#jump > STALE ? position : Math.min(this.#jump, position);
      moves.push({ position: landing, millis: millisAt(landing), isJump: true });
    }
    if (moves.at(-1)?.position !== position) moves.push({ position, millis: now });
    this.#given = { lap, position };
    this.#jump = undefined;
    return moves;
  }

  #now(): number {
    return this.#time.now() + (this.hasSound ? HALF_A_FRAME : 0);
  }

  /** Never before the last place: where the song has fallen behind, the lights wait for it, and repeat no flash. */
  #progressAt(now: number): Progress {
    const place = progressAt(this.#motion, now);
    const given = this.#given;
    return (place.lap - given.lap || place.position - given.position) < 0 ? given : place;
  }

  #change(change: Partial<Motion>, isStart = false): void {
    const now = this.#now();
    const here = this.#progressAt(now);
    const next = { ...this.#motion, position: here.position, ...change };
    const position = Math.min(next.position, next.end ?? Infinity);
    const hasJumped = here.lap > this.#given.lap || position < this.#given.position;
    if (hasJumped) this.#jump = position;
    this.#given = { lap: 0, position };
    const wait = isStart && this.hasSound ? LEAD : 0;
    const at = wait > 0 || !next.isPlaying ? now + wait : Math.max(now, this.#motion.at);
    this.#motion = { ...next, take: next.take + 1, position, at, loop: this.#loopFrom(position, next.end) };
    this.change$.next();
  }

  /** From beyond the section, the show plays on to its end. */
  #loopFrom(position: number, showEnd = Infinity): Section | undefined {
    const start = this.#section?.start ?? 0;
    const end = Math.min(this.#section?.end ?? Infinity, showEnd);
    return this.#isLooping && end < Infinity && end - start >= MIN_LOOP && position <= end ? { start, end } : undefined;
  }
}
