import { SongPlayer } from '../../src/sources/song/song-player.js';

const wait = (millis: number) => new Promise((resolve) => setTimeout(resolve, millis));

/** A sound card and its player, on jest's fake timers. `heard` is the truth, which the player tells with some `noise`. */
export class FakeCard {
  starts = 0;
  gain = 1;
  isClosed = true;
  /** While it is set, a new player fails to load with it. */
  refusal?: Error;
  #origin?: { at: number; position: number; rate: number };
  #position = 0;
  #fail: (reason: Error) => void = () => {};

  constructor(
    readonly traits: { length?: number; load?: number; delay?: number; drift?: number; noise?: () => number } = {},
  ) {}

  /** The position that is leaving the speaker, or `undefined` in silence. */
  get heard() {
    const { length = 60_000, drift = 0 } = this.traits;
    const origin = this.#origin;
    if (!origin || performance.now() < origin.at) return undefined;
    const position = origin.position + (performance.now() - origin.at) * origin.rate * (1 + drift);
    return position < length ? position : undefined;
  }

  /** The sound stands still for a moment. */
  dropOut(millis: number) {
    this.#origin = { ...this.#origin!, position: this.heard!, at: performance.now() + millis };
  }

  kill(reason = new Error('The player has stopped.')) {
    this.#origin = undefined;
    this.isClosed = true;
    this.#fail(reason);
  }

  open = () => {
    const { length = 60_000, load = 300, delay = 60, noise = () => 0 } = this.traits;
    this.starts++;
    this.isClosed = false;
    this.#position = 0;
    const gone = new Promise<never>((_, reject) => (this.#fail = reject));
    gone.catch(() => {});
    const answer = <T>(after: number, work: () => T) => Promise.race([gone, wait(after)]).then(work);
    return {
      load: () => answer(load, () => (this.refusal ? Promise.reject(this.refusal) : length)) as Promise<never>,
      pause: () =>
        answer(1, () => {
          this.#position = this.heard ?? this.#position;
          this.#origin = undefined;
        }),
      seek: (position: number) => answer(15, () => (this.#position = position)),
      play: (rate: number) =>
        answer(1, () => {
          const { heard } = this;
          this.#origin = { at: performance.now() + (heard ? 0 : delay), position: heard ?? this.#position, rate };
        }),
      setGain: (gain: number) => answer(0, () => (this.gain = gain)),
      position: () => answer(1, () => (this.heard === undefined ? undefined : this.heard + noise())),
      hasEnded: () =>
        answer(1, () => !!this.#origin && performance.now() > this.#origin.at && this.heard === undefined),
      close: (reason?: Error) => this.kill(reason),
    };
  };

  player(latency = 0, onProblem: (message: string) => void = () => {}) {
    return new SongPlayer(this.open, latency, onProblem);
  }
}
