import { Heard } from './heard.js';

// All times are in milliseconds.
/** A clock that is further than this from where it was heading has been moved. */
const JUMP = 5;
/** The clock makes up an error over this time, at no less than half its speed and no more than one and a half times. */
const [SLEW_TIME, MAX_SLEW] = [200, 0.5];
/** Past this error the sound is brought to the clock, and not the clock to the sound. */
const FAR = 1000;

/** Where a clock is by its own reckoning. */
export interface ClockCourse {
  readonly isPlaying: boolean;
  readonly position: number;
  readonly rate: number;
  /** Whether the lights are already on their way, so that the clock must not wait for the sound if it has jumped. */
  readonly isUnderWay?: boolean;
}

/** The playing of one course, from one command to the next. */
export interface Take extends ClockCourse {
  rate: number;
  /** Whether the clock stands at `position`, until the sound has started. */
  isWaiting: boolean;
  /** The player's readings, while it plays this take. */
  heard?: Heard;
}

interface Listeners {
  readonly onTake: () => void;
  /** A new speed for the take that is playing. */
  readonly onRate: (rate: number) => void;
}

/** Decides what a song must do for a clock, and where the clock is for what is heard. It does no waiting of its own. */
export class Steersman {
  take: Take = { isPlaying: false, position: 0, rate: 1, isWaiting: false };
  readonly #latency: number;
  readonly #listeners: Listeners;
  /** What the clock was last told. */
  #told = { position: 0, at: 0 };

  constructor(latency: number, listeners: Listeners) {
    this.#latency = latency;
    this.#listeners = listeners;
  }

  /** Gives the position that the clock must carry on from. It waits for a start only if that `willSound`. */
  keep(course: ClockCourse, now: number, willSound: boolean): number {
    const { isPlaying, position, rate, isUnderWay } = course;
    const { take } = this;
    const carriesOn = isPlaying === take.isPlaying && Math.abs(position - this.#clockAt(now)) <= JUMP;
    if (carriesOn && rate === take.rate) {
      if (!isPlaying) return position;
      this.#told = { position: this.#steered(position, now), at: now };
      return this.#told.position;
    }
    this.#told = { position, at: now };
    if (carriesOn && take.heard && !take.isWaiting) {
      take.rate = rate;
      take.heard = new Heard(position, rate, now);
      this.#listeners.onRate(rate);
    } else this.#begin({ ...course, isWaiting: isPlaying && position >= 0 && willSound && !isUnderWay });
    return position;
  }

  /** The same course from the present on, for the sound to catch up with. */
  rejoin(): void {
    this.#begin({ ...this.take, isWaiting: false, heard: undefined });
  }

  /** The position that must leave the sound device at a time. */
  dueAt(time: number): number {
    return this.#clockAt(time + this.#latency);
  }

  #begin(take: Take): void {
    this.take = take;
    this.#listeners.onTake();
  }

  #clockAt(time: number): number {
    const { isPlaying, rate } = this.take;
    return this.#told.position + (isPlaying ? (time - this.#told.at) * rate : 0);
  }

  #steered(position: number, now: number): number {
    const { take } = this;
    const heard = take.heard?.at(now - this.#latency);
    if (take.isWaiting) {
      take.isWaiting = heard === undefined || heard < take.position;
      return Math.max(take.position, heard ?? -Infinity);
    }
    const error = (heard ?? position) - position;
    if (Math.abs(error) > FAR) {
      this.rejoin();
      return position;
    }
    const elapsed = now - this.#told.at;
    const step = Math.min(Math.abs(error) * Math.min(elapsed / SLEW_TIME, 1), elapsed * take.rate * MAX_SLEW);
    return position + Math.sign(error) * step;
  }
}
