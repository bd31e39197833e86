import { toError } from '../../core/check.js';
import { LastingError } from '../../io/sound/mpv.js';
import type { SongOutput } from '../../io/sound/song-output.js';
import { Nap } from '../../time/nap.js';
import { timebase } from '../../time/timebase.js';
import { Heard } from './heard.js';
import { Steersman, type ClockCourse, type Take } from './steersman.js';
import { timely } from './timely.js';

// All times are in milliseconds.
/** How often the player is asked for its position: until it has been heard, while it plays, and while it is silent. */
const [FIRST_POLL, POLL, IDLE_POLL] = [5, 25, 500];
/** Sound that has stood still for the first of these may have ended. After the second, the player counts as dead. */
const [STILL, DEAD] = [100, 2000];
/** The longest wait between two tries to start a player. */
const MAX_RETRY = 2000;
/** Sound that joins a running clock is set this far ahead, and started when the clock gets there. */
const LEAD = 150;

/** Makes a song do what a clock does, and tells the clock what is really being heard. */
export class SongPlayer {
  /** Of the song, once it has loaded. */
  length?: number;
  /** Settles when the first player is ready, or has failed. Rejects if the song or the player cannot be had at all. */
  readonly ready: Promise<void>;
  readonly #open: () => SongOutput;
  readonly #onProblem: (message: string) => void;
  readonly #steersman: Steersman;
  readonly #time = timebase();
  /** A new take, or a close, cuts the present wait short. */
  readonly #nap = new Nap(this.#time);
  #output?: SongOutput;
  #state: 'loading' | 'up' | 'down' | 'closed' = 'loading';
  #gain = 1;
  /** Whether a fault has been told of, and no sound has been heard since. */
  #hasTold = false;

  /**
   * `latency` is how much later the sound is heard than it leaves the device. `onProblem` hears once of each run of
   * faults, through which the clock runs on, and the player is started again and again.
   */
  constructor(open: () => SongOutput, latency: number, onProblem: (message: string) => void) {
    this.#open = open;
    this.#onProblem = onProblem;
    this.#steersman = new Steersman(latency, {
      onTake: () => this.#nap.wake(),
      onRate: (rate) => void this.#output?.play(rate).catch(() => {}),
    });
    this.ready = new Promise((resolve, reject) => void this.#keepOpen(resolve, reject));
    this.ready.catch(() => {});
  }

  /** Until the first player is ready, or has failed. */
  get isLoading(): boolean {
    return this.#state === 'loading';
  }

  /**
   * Call this on each tick and after each command, and carry on from the position that it gives. That stands still until
   * the sound has started, then keeps to it, and never goes back.
   */
  keep(course: ClockCourse, now = this.#time.now()): number {
    const willSound = (this.#state === 'up' || this.isLoading) && course.position < (this.length ?? Infinity);
    return this.#steersman.keep(course, now, willSound);
  }

  /** From 0 to 1. */
  setGain(gain: number): void {
    if (gain !== this.#gain) this.#output?.setGain(gain).catch(() => {});
    this.#gain = gain;
  }

  close(): void {
    this.#state = 'closed';
    this.#output?.close();
    this.#nap.wake();
  }

  get #isClosed(): boolean {
    return this.#state === 'closed';
  }

  async #keepOpen(onReady: () => void, onHopeless: (error: Error) => void): Promise<void> {
    for (let failures = 0; !this.#isClosed;) {
      const startedAt = this.#time.now();
      try {
        await this.#run(onReady);
      } catch (thrown) {
        this.#output?.close();
        if (this.#isClosed) break;
        if (this.isLoading && thrown instanceof LastingError) onHopeless(thrown);
        else if (!this.#hasTold) this.#onProblem(toError(thrown).message);
        this.#state = 'down';
        this.#hasTold = true;
        onReady();
        this.#steersman.rejoin();
        failures = this.#time.now() - startedAt > MAX_RETRY ? 0 : failures + 1;
        await this.#nap.take(Math.min(MAX_RETRY, failures ** 2 * 100));
      }
    }
    onReady();
  }

  /** The life of one player. */
  async #run(onReady: () => void): Promise<void> {
    const output = (this.#output = timely(this.#open()));
    this.length = await output.load();
    await output.setGain(this.#gain);
    if (!this.#isClosed) this.#state = 'up';
    onReady();
    for (let cuedAt: number | undefined = 0; !this.#isClosed;) {
      const { take } = this.#steersman;
      if (cuedAt === undefined) await output.pause();
      cuedAt = await this.#cue(output, take, cuedAt);
      if (take.isPlaying && cuedAt < Infinity && this.#isOn(take)) {
        await this.#play(output, take, cuedAt);
        cuedAt = undefined;
      }
      take.isWaiting = false;
      take.heard = undefined;
      // Asking shows whether it is still there, so that it can be started again before it is needed.
      for (; this.#isOn(take); await this.#wait(take, IDLE_POLL)) await output.position();
    }
  }

  /** Brings the paused player to where a take starts, and waits until it is due. Gives that place, or Infinity past the end. */
  async #cue(output: SongOutput, take: Take, cuedAt?: number): Promise<number> {
    const joins = take.isPlaying && !take.isWaiting;
    const dueIn = (lead: number): number => this.#steersman.dueAt(this.#time.now() + lead);
    for (let lead = LEAD; ; lead *= 2) {
      const from = Math.max(0, joins ? dueIn(lead) : take.position);
      if (from >= (this.length ?? Infinity)) return Infinity;
      if (from !== cuedAt) await output.seek((cuedAt = from));
      // A slow seek may have let the clock go past.
      if (joins && this.#isOn(take) && dueIn(0) > from) continue;
      while (joins && this.#isOn(take) && from - dueIn(0) > 1) await this.#nap.take((from - dueIn(0)) / take.rate);
      return from;
    }
  }

  /** Plays, and reads the position until the take or the song is over. */
  async #play(output: SongOutput, take: Take, from: number): Promise<void> {
    await output.play(take.rate);
    take.heard = new Heard(from, take.rate, this.#time.now());
    while (this.#isOn(take)) {
      const heard = take.heard;
      const askedAt = this.#time.now();
      heard.add(await output.position(), askedAt, this.#time.now());
      const stillFor = askedAt - heard.movedAt;
      if (stillFor > STILL && (await output.hasEnded())) return;
      if (stillFor > DEAD) throw new Error('The sound has stopped: check the sound device.');
      const isHeard = heard.at(askedAt) !== undefined;
      if (isHeard) this.#hasTold = false;
      await this.#wait(take, isHeard ? POLL : FIRST_POLL);
    }
  }

  #isOn(take: Take): boolean {
    return take === this.#steersman.take && !this.#isClosed;
  }

  async #wait(take: Take, delay: number): Promise<void> {
    if (this.#isOn(take)) await this.#nap.take(delay);
  }
}
