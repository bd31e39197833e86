import { timebase, type Cancel } from '../../time/timebase.js';

/** The gaps between late pulses are shortened by at least this fraction. */
const MIN_BEND = 0.04;
/** They are shortened by more if that is needed to catch up within this many milliseconds. */
const CATCH_UP = 3000;
/** Pulses that are older than this many milliseconds when the port opens are timed by another clock, and go at once. */
const MAX_LAG = 1000;

interface Waiting {
  readonly bytes: number[];
  /** When it should have gone, in real milliseconds, if it is a pulse of MIDI clock or a quarter frame. */
  readonly pulseAt?: number;
}

/**
 * Keeps messages, in order, while a port opens. That takes long enough for several pulses of MIDI clock, which a drum
 * machine must not get in a burst. So pulses keep their spacing, a little shortened until they have caught up.
 */
export class MidiQueue {
  readonly #time = timebase();
  readonly #send: (bytes: number[]) => void;
  readonly #onEmpty: () => void;
  readonly #waiting: Waiting[] = [];
  #isOpen = false;
  /** The time of the first pulse, and how late that was. Undefined when pulses are not behind. */
  #behind?: { readonly since: number; readonly lag: number };
  #cancel?: Cancel;

  constructor(send: (bytes: number[]) => void, onEmpty: () => void) {
    this.#send = send;
    this.#onEmpty = onEmpty;
  }

  get size(): number {
    return this.#waiting.length;
  }

  add(bytes: number[], pulseAt?: number): void {
    this.#waiting.push({ bytes, pulseAt: pulseAt === undefined ? undefined : Math.min(pulseAt, this.#time.now()) });
    if (this.#isOpen && this.size === 1) this.#sendDue();
  }

  open(): void {
    if (this.#isOpen) return;
    this.#isOpen = true;
    const since = this.#waiting.find(({ pulseAt }) => pulseAt !== undefined)?.pulseAt ?? -Infinity;
    const lag = this.#time.now() - since;
    if (lag <= MAX_LAG) this.#behind = { since, lag };
    this.#sendDue();
  }

  /** Sends at once what an open port is still owed. */
  close(): void {
    this.#cancel?.();
    this.#behind = undefined;
    if (this.#isOpen) this.#sendDue();
  }

  #sendDue(): void {
    while (this.size > 0) {
      const wait = this.#waitFor(this.#waiting[0]);
      if (wait >= 1) {
        this.#cancel = this.#time.near(wait, () => this.#sendDue());
        return;
      }
      this.#send(this.#waiting.shift()!.bytes);
    }
    this.#onEmpty();
  }

  #waitFor({ pulseAt }: Waiting): number {
    if (!this.#behind || pulseAt === undefined) return 0;
    const { since, lag } = this.#behind;
    const bend = Math.max(MIN_BEND, lag / CATCH_UP);
    const lagLeft = lag - Math.max(0, pulseAt - since) * bend;
    if (lagLeft <= 0) this.#behind = undefined;
    return pulseAt + lagLeft - this.#time.now();
  }
}
