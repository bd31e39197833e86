import { map, Subscription } from 'rxjs';
import { warnOfUnread } from '../core/unread-options.js';
import type { Channels, UniverseLike } from './channels.js';
import { playSteps } from './play-steps.js';
import { createStep, type Step, type StepOptions } from './step.js';
import { ticks } from './ticks.js';
import { createWriter, type Filter, type Writer } from './writer.js';

/** Options of `new Animation`. */
export interface AnimationOptions {
  /** How many passes `run` makes; may be `Infinity`. Default 1. */
  readonly loop?: number;
  /** Edits the levels in place before each update. */
  readonly filter?: Filter;
}

interface Run {
  readonly subscription: Subscription;
  readonly onFinish?: () => void;
  passesLeft: () => number;
}

/**
 * A list of fades and delays that plays on a universe, as in the `dmx` package.
 *
 * @example new Animation().add({ 1: 255 }, 1000).delay(500).add({ 1: 0 }, 1000).run(universe)
 */
export class Animation {
  /** How many passes `run` makes. */
  loops: number;
  /** Edits the levels in place before each update. */
  filter?: Filter;
  /** Milliseconds that one pass takes. */
  duration = 0;
  readonly #steps: Step[] = [];
  readonly #writers = new WeakMap<UniverseLike, Writer>();
  readonly #runs = new Map<UniverseLike, Run>();

  constructor(options: AnimationOptions = {}) {
    warnOfUnread('Animation', options, ['loop', 'filter']);
    const { loop, filter } = options;
    this.loops = loop || 1;
    this.filter = filter;
  }

  /** Appends a fade to these levels over a duration in milliseconds, by default 0. An unknown easing throws. */
  add(to: Channels, duration = 0, options?: StepOptions): this {
    warnOfUnread('add of an Animation', options, ['easing', 'from']);
    const step = createStep(to, duration, options);
    if (this.duration < Infinity) this.#steps.push(step);
    this.duration += step.duration;
    return this;
  }

  /** Appends a wait, in milliseconds. */
  delay(duration: number): this {
    return this.add({}, duration);
  }

  /**
   * Plays from the start, with the first update before it returns. `onFinish` is called after the last pass.
   * A run on the same universe is replaced, and runs on other universes go on.
   */
  run(universe: UniverseLike, onFinish?: () => void): void {
    const count = Math.max(Math.ceil(this.loops), 1);
    this.#play(universe, Number.isSafeInteger(count) ? count : Infinity, onFinish || undefined);
  }

  /** Sets the number of passes, by default endless, and runs. */
  runLoop(universe: UniverseLike, onFinish?: () => void, loops = Infinity): this {
    this.loops = loops;
    this.run(universe, onFinish);
    return this;
  }

  /** Stops on every universe. Leaves the levels as they are, and does not call `onFinish`. */
  stop(): void {
    for (const { subscription } of this.#runs.values()) subscription.unsubscribe();
  }

  /** Plays the present pass of every run again, as if it began at this `Date.now()`, by default now. Starts no run. */
  reset(startTime = Date.now()): void {
    const headStart = Date.now() - startTime || 0;
    for (const [universe, { passesLeft, onFinish, subscription }] of [...this.#runs]) {
      if (!subscription.closed) this.#play(universe, Math.max(passesLeft(), 1), onFinish, headStart);
    }
  }

  #play(universe: UniverseLike, passes: number, onFinish?: () => void, headStart = 0): void {
    this.#runs.get(universe)?.subscription.unsubscribe();
    const subscription = new Subscription(() => this.#runs.delete(universe));
    const run: Run = { subscription, onFinish, passesLeft: () => passes };
    this.#runs.set(universe, run);
    const writer = this.#writers.get(universe) ?? createWriter(universe, this);
    this.#writers.set(universe, writer);
    const ticks$ = ticks(universe.interval).pipe(map((time) => time && Math.max(time + headStart, 0)));
    run.passesLeft = playSteps([...this.#steps], ticks$, { passes, writer, subscription, onFinish });
  }
}
