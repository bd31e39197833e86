import type { Frame } from '../core/levels/frame.js';
import { timebase } from '../time/timebase.js';
import { BatchFrames } from './batch-frames.js';
import type { LiveDesk } from './desk/live-desk.js';
import type { Batch, LoadedShow } from './thread/requests.js';

/** A thread that takes this many milliseconds to answer is not waited for. */
const LATE = 100;

/**
 * The desk's master and blackout. They act on finished bytes, so they need no thread, and nothing in a show can undo them.
 * Only a show with a correction applies the master itself, before that. If it is late, the difference is made up here.
 */
export class GrandMaster {
  /** The save whose bytes were last passed on. */
  show?: LoadedShow;
  readonly #desk: LiveDesk;
  readonly #frames = new BatchFrames();
  readonly #time = timebase();
  /** The level of the master that the show's last bytes have already. */
  #applied = 1;
  #isBlackout: boolean;
  #askedAt = Infinity;
  #wasLate = false;

  constructor(desk: LiveDesk) {
    this.#desk = desk;
    this.#isBlackout = desk.isBlackout;
  }

  noteRequest(): void {
    this.#askedAt = this.#time.now();
  }

  noteAnswer(): void {
    this.#wasLate = this.#time.now() - this.#askedAt > LATE;
    this.#askedAt = Infinity;
  }

  take(show: LoadedShow, batch: Batch): Frame[] {
    const isFirst = show !== this.show;
    this.show = show;
    this.#applied = batch.master;
    return isFirst ? this.#frames.takeFirst(batch, this.#gain, show.intensity) : this.#frames.take(batch, this.#gain);
  }

  /** A frame, if the master or the blackout has moved since the last. */
  refresh(): Frame[] {
    const { isBlackout } = this.#desk;
    const change = isBlackout === this.#isBlackout ? undefined : isBlackout ? 'on' : 'off';
    this.#isBlackout = isBlackout;
    return this.#frames.rescale(this.#gain, change);
  }

  dark(): Frame[] {
    return this.#frames.rescale(0, 'on');
  }

  get #gain(): number {
    const { isBlackout, master } = this.#desk;
    if (isBlackout) return 0;
    const isLate = this.#wasLate || this.#time.now() - this.#askedAt > LATE;
    return this.#applied === 0 || (this.show?.hasCorrection && !isLate) ? 1 : master / this.#applied;
  }
}
