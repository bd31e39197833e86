import type { Tick } from '../../time/tick.js';
import { TimecodeChase } from './chase.js';
import { labelToMs, type TimecodeLabel, type TimecodeRate } from './timecode.js';

/** A frame, and the time at which it began. */
interface Heard {
  readonly label: TimecodeLabel;
  readonly isDropFrame: boolean;
  readonly time: number;
}

const RATES = [24, 25, 30] as const;
/** Frames that are further apart, in milliseconds, have a lost one between them; or a dropout. */
const [MAX_NEIGHBOURS, MAX_GAP] = [55, 250];
/** How far from playing speed two frames may be, as a share, and still bear each other out. */
const TOLERANCE = 0.4;

/** Follows linear timecode, which does not say its rate and has no checksum. */
export class LtcChase {
  readonly #chase: TimecodeChase;
  #last?: Heard;
  #isLastReported = false;
  /** The frames in a second, once the end of one has shown it. */
  #counted?: TimecodeRate;
  #guessed?: TimecodeRate;

  constructor(freewheel: number) {
    this.#chase = new TimecodeChase(freewheel);
  }

  receive(frame: Heard): void {
    const last = this.#last;
    const isLastReported = this.#isLastReported;
    this.#last = frame;
    this.#isLastReported = false;
    if (!last || frame.time - last.time > MAX_GAP) return;
    const fps = frame.isDropFrame ? 29.97 : this.#rate(last, frame);
    const [from, to] = [last, frame].map(({ label }) => labelToMs(label, fps) ?? NaN);

    // Noise can spell a false label, so a frame counts only if it follows the one before, or repeats it.
    const gap = frame.time - last.time;
    if (to === from) return this.#chase.report(to, frame.time);
    if (!(Math.abs(to - from - gap) <= TOLERANCE * gap)) return;
    if (!isLastReported) this.#chase.report(from, last.time);
    this.#chase.report(to, frame.time);
    this.#isLastReported = true;
  }

  tickAt(millis: number): Tick | undefined {
    return this.#chase.tickAt(millis);
  }

  /** Off speed, 25 frames a second can come as fast as 30, so timing is only a guess until a second has ended. */
  #rate(last: Heard, { label: [, , seconds, frames], time }: Heard): TimecodeRate {
    const [, , lastSeconds, lastFrames] = last.label;
    const gap = time - last.time;
    const highest = Math.max(frames, lastFrames);
    if (highest >= (this.#counted ?? Infinity) && frames === lastFrames + 1) this.#counted = undefined;
    if (frames === 0 && seconds === (lastSeconds + 1) % 60 && gap < MAX_NEIGHBOURS) {
      this.#counted = RATES.find((fps) => fps === lastFrames + 1) ?? this.#counted;
    } else if (frames > lastFrames && seconds === lastSeconds) {
      const misfit = (fps: number): number => Math.abs(Math.log((fps * gap) / (frames - lastFrames) / 1000));
      this.#guessed = RATES.filter((fps) => fps > highest).sort((a, b) => misfit(a) - misfit(b))[0];
    }
    return this.#counted ?? this.#guessed ?? 30;
  }
}
