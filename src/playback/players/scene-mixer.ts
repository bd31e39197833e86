import { isObservable, type Subscription } from 'rxjs';
import { endedLayouts, recipeReader, type Picture, type Recipe } from '../../core/levels/frame.js';
import type { Layout } from '../../core/levels/layout.js';
import type { Stroke } from '../../core/levels/stroke.js';
import { unite } from '../../core/levels/unite.js';
import type { BlendRule } from '../../core/mixing/blend.js';
import { Mixer, type Strip } from '../../core/mixing/mixer.js';
import { compareTimes, isDue } from '../../core/timeline/endings.js';
import { momentAt, timeAt } from '../../time/moment.js';
import { tickAt, type Tick } from '../../time/tick.js';
import { apart } from '../handover.js';
import { tagged } from '../links.js';
import type { Opening, Outbox } from '../player.js';
import type { ParsedScene } from '../scene.js';
import { Playhead } from './playhead.js';

/** A scene as it plays. */
export interface Running {
  readonly strip: Strip;
  playhead?: Playhead;
  subscription?: Subscription;
  /** The time that its playhead has reached, and how far that playhead runs behind the clock. */
  reached: number;
  behind: number;
}

/** What the frame of a happening must force on to the wire, and what it lets go. */
export type Outcome = Pick<Recipe, 'ended' | 'released'>;

/** Something that changes the mix at a time: a scene's frame, or the end of a fade. */
export interface Happening {
  readonly time: number;
  /** Of a frame: whose it is. */
  readonly strip?: Strip;
  readonly happen: () => Outcome;
}

/** Plays scenes through one mixer, and gives their frames in time order. Its owner sets their opacities. */
export class SceneMixer {
  readonly mixer: Mixer;
  readonly #opening: Opening;
  readonly #outbox: Outbox;
  readonly #weigh: (time: number) => void;
  readonly #onStream: (happenings: Happening[]) => void;
  readonly #running = new Set<Running>();
  readonly #read = recipeReader();
  #now!: Tick;
  /** Whether the mix has changed since its last frame, and when that frame was. */
  #hasMoved = false;
  #shownAt = NaN;

  /** `weigh` sets the opacities for a time. `onStream` hears what a scene that is a stream does between ticks. */
  constructor(
    rule: BlendRule,
    opening: Opening,
    outbox: Outbox,
    weigh: (time: number) => void,
    onStream: (happenings: Happening[]) => void,
  ) {
    this.mixer = new Mixer(rule, opening.chart);
    this.#opening = opening;
    this.#outbox = outbox;
    this.#weigh = weigh;
    this.#onStream = onStream;
  }

  /** What is driven at a time. */
  showing(time: number): readonly Stroke[] {
    return this.#picture(time).strokes();
  }

  /** Starts a scene at `time`, from what is showing. Its first frames are among the happenings of the next `advance`. */
  start(scene: ParsedScene, time: number, now: Tick, shown = this.showing(time)): Running {
    const levels = [...this.#opening.levels, ...shown];
    const running: Running = { strip: this.mixer.add(), reached: -Infinity, behind: 0 };
    this.#running.add(running);
    if (!isObservable(scene)) {
      running.playhead = Playhead.startingAt(time, scene, levels, this.#opening.chart);
      return running;
    }
    const { enqueue, during } = this.#outbox;
    // Animations inside the stream start from what is showing, on this very tick, as they would after a `concat`.
    const offer = { levels, during: during(), start: momentAt(during().tick.time - (now.time - time)) };
    const hear = (happenings: () => Happening[]): void =>
      enqueue(() => this.#running.has(running) && this.#onStream(happenings()));
    running.subscription = apart(() =>
      scene.pipe(tagged({ offer, chart: this.#opening.chart })).subscribe({
        next: (value) => hear(() => [this.frame(running.strip, this.#onOwnClock(this.#read(value)))]),
        error: (error: unknown) =>
          enqueue(() => {
            throw error;
          }),
        complete: () => hear(() => []),
      }),
    );
    return running;
  }

  /** Adds levels that stand still, beneath all the scenes. */
  hold(strokes: readonly Stroke[]): Running {
    const running = { strip: this.mixer.add('bottom'), reached: -Infinity, behind: 0 };
    this.mixer.update(running.strip, { time: 0, millis: 0, isEndState: false, strokes: () => strokes });
    return running;
  }

  /** Tells which channels the scene had. */
  stop(running: Running): Layout {
    this.#running.delete(running);
    running.subscription?.unsubscribe();
    return this.mixer.remove(running.strip);
  }

  stopAll(): void {
    for (const { subscription } of this.#running) subscription?.unsubscribe();
  }

  frame(strip: Strip, recipe: Recipe): Happening {
    const happen = (): Outcome => {
      this.mixer.update(strip, recipe);
      return { ended: endedLayouts(recipe), released: recipe.released };
    };
    return { time: recipe.time, strip, happen };
  }

  /** A scene that began after the place that the clock has jumped back to carries on, rather than wait in the dark. */
  jumpBack(now: Tick): void {
    for (const running of this.#running) {
      const { playhead, reached, behind } = running;
      if (playhead && now.time - behind < timeAt(playhead.start)) running.behind += now.time - reached;
      running.reached = -Infinity;
    }
  }

  /** Plays up to a time, and gives a frame for each instant at which something ends or is let go. */
  advance(now: Tick, others: readonly Happening[] = []): void {
    this.#now = now;
    const happenings = [...[...this.#running].flatMap((running) => this.#due(running, now)), ...others];
    happenings.sort((a, b) => compareTimes(a.time, b.time));
    for (let i = 0; i < happenings.length;) {
      const { time } = happenings[i];
      const outcomes: Outcome[] = [];
      while (i < happenings.length && isDue(happenings[i].time, time)) outcomes.push(happenings[i++].happen());
      const isEndState = outcomes.some(({ ended }) => ended);
      const released = outcomes.flatMap((outcome) => outcome.released ?? []);
      this.#hasMoved = true;
      if (!isEndState && released.length === 0) continue;
      const ended = outcomes.flatMap((outcome) => outcome.ended ?? []);
      const letGo = released.length > 0 && { released: unite(released), source: undefined };
      this.#emit(tickAt(now, time), { isEndState, ended, ...letGo });
    }
  }

  /** Gives the present frame, if it differs from the last. */
  present(now: Tick, isFading: boolean): void {
    if (this.#hasMoved || (isFading && this.#shownAt !== now.time)) this.#emit(now, { isEndState: false });
  }

  #emit({ time, millis }: Tick, marks: Pick<Recipe, 'isEndState' | 'ended' | 'released'>): void {
    [this.#hasMoved, this.#shownAt] = [false, time];
    this.#outbox.emit({ time, millis, source: this, ...this.#picture(time), ...marks });
  }

  #picture(time: number): Picture {
    this.#weigh(time);
    return this.mixer.picture();
  }

  #due(running: Running, now: Tick): Happening[] {
    const { playhead, strip, behind } = running;
    if (!playhead || playhead.isFinished || now.time <= running.reached) return [];
    running.reached = now.time;
    return playhead
      .advance({ ...now, time: now.time - behind })
      .map((recipe) => this.frame(strip, { ...recipe, time: recipe.time + behind }));
  }

  /** A stream may be on another clock, so its frame gets our present time, less how long ago it fell due. */
  #onOwnClock(recipe: Recipe): Recipe {
    const age = (recipe.tickMillis ?? recipe.millis) - recipe.millis;
    return { ...recipe, time: this.#now.time - (age * this.#now.second) / 1000 };
  }
}

export function isPlaying({ playhead, subscription }: Running): boolean {
  return playhead ? !playhead.isFinished : subscription?.closed === false;
}
