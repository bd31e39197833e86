import { isObservable, type Subscription } from 'rxjs';
import { channelsOf, unionOf, type Channels } from '../../core/levels/channels.js';
import { endedLayouts, recipeReader, type Recipe } from '../../core/levels/frame.js';
import type { Stroke } from '../../core/levels/stroke.js';
import { withoutImplied } from '../../core/mixing/implied.js';
import { seenFromAbove } from '../../core/mixing/seen-from-above.js';
import { cutBy, Mixer, type Feed } from '../../core/mixing/mixer.js';
import { compareTimes, isDue } from '../../core/times.js';
import { momentAt, timeAt } from '../../time/moment.js';
import { tickAt, type Tick } from '../../time/tick.js';
import { foundAround, type Surroundings } from '../found.js';
import { apart } from '../handover.js';
import { tagged } from '../links.js';
import type { Seeks } from '../own-time.js';
import type { Opening, Outbox } from '../player.js';
import type { ParsedScene } from '../scene.js';
import { Playhead } from './playhead.js';

/** A scene as it plays. */
export interface Running {
  readonly feed: Feed;
  playhead?: Playhead;
  subscription?: Subscription;
  /** The time that its playhead has reached, and how far that playhead runs behind our time. */
  reached: number;
  behind: number;
  /** Whether its opacity was above 0 in the last frame. */
  wasSeen?: boolean;
}

/** What the frame of a happening must force on to the wire, what it lets go, and what it cuts off. */
export type Outcome = Pick<Recipe, 'ended' | 'released' | 'cuts'>;

/** Something that changes the mix at a time: a scene's frame, or the end of a fade. */
export interface Happening {
  readonly time: number;
  /** Of a stream's frame: whose it is, and whether it has nothing but the rest that a rig sends at once. */
  readonly feed?: Feed;
  readonly isOnlyRest?: () => boolean;
  readonly happen: () => Outcome;
}

/** The player that a `SceneMixer` works for. */
export interface Director {
  /** Scenes replace each other by cross-fades, or lie over each other by their ranks. */
  readonly rule: 'crossfade' | 'priority';
  /** Sets the opacities for a time. Given `last`, it may leave out the scenes that came after that one. */
  weigh(time: number, last?: Running): void;
  /** Hears what a scene that is a stream does between ticks. */
  onStream(happenings: Happening[]): void;
  /** Whether a scene is already one side of a cross-fade. The other side then supplies what was showing before. */
  isFadingIn?(running: Running): boolean;
}

/** Plays scenes through one mixer, and gives their frames in time order. */
export class SceneMixer {
  readonly mixer: Mixer;
  readonly #director: Director;
  readonly #opening: Opening;
  readonly #outbox: Outbox;
  readonly #seeks: Seeks;
  readonly #running = new Set<Running>();
  readonly #read = recipeReader();
  /** The implied dimmers of scenes that have stopped. Nothing takes those over, so the next frame must let them go. */
  readonly #owed: Outcome[] = [];
  #now!: Tick;
  /** The seeks that the scenes have followed. */
  #followed = 0;
  /** Whether the mix has changed since its last frame, and when that frame was. */
  #hasMoved = false;
  #shownAt = NaN;

  constructor(director: Director, opening: Opening, outbox: Outbox, seeks: Seeks) {
    this.mixer = new Mixer(director.rule, opening.chart);
    this.#director = director;
    this.#opening = opening;
    this.#outbox = outbox;
    this.#seeks = seeks;
  }

  /** What the scenes drive at a time, perhaps without one of them. */
  showing(time: number, except?: Running): readonly Stroke[] {
    this.#director.weigh(time, except);
    const picture = this.mixer.picture(except?.feed);
    if (except) this.#director.weigh(time);
    return withoutImplied(picture.strokes());
  }

  /** What was on stage before the scenes, less the channels that they have let go since. */
  found(): readonly Stroke[] {
    return foundAround(this.#opening, this.mixer.idle);
  }

  /** Starts a scene at `time`, from what is showing. Its first frames are among the happenings of the next `advance`. */
  start(scene: ParsedScene, time: number, now: Tick, shown: readonly Stroke[], rank?: number): Running {
    const { chart } = this.#opening;
    const running: Running = { feed: this.mixer.add(rank), reached: -Infinity, behind: this.#seeks.ahead };
    const around = (strokes: readonly Stroke[]): Surroundings => {
      const stays = this.#director.rule === 'priority';
      const all = [...this.found(), ...(stays ? seenFromAbove(strokes, chart) : strokes)];
      return { strokes: all, stays, lasting: stays ? all : this.#opening.around?.().lasting };
    };
    this.#running.add(running);
    if (!isObservable(scene)) {
      running.playhead = Playhead.startingAt(time - running.behind, scene, chart, around(shown));
      return running;
    }
    const { enqueue, during } = this.#outbox;
    // Animations inside the stream start on this very tick, as they would after a `concat`.
    const offer = { during: during(), start: momentAt(during().tick.time - (now.time - time)) };
    // A stream may start its first fade long after it was chosen, so it asks what is showing only then.
    let atStart: Surroundings | undefined = around(shown);
    const aroundNow = (): Surroundings =>
      atStart ?? around(this.#director.isFadingIn?.(running) ? [] : this.showing(this.#now.time, running));
    const hear = (happenings: () => Happening[]): void =>
      enqueue(() => this.#running.has(running) && this.#director.onStream(happenings()));
    running.subscription = apart(() =>
      scene.pipe(tagged({ offer, around: aroundNow, chart })).subscribe({
        next: (value) => hear(() => [this.#streamFrame(running.feed, this.#read(value))]),
        error: (error: unknown) =>
          enqueue(() => {
            throw error;
          }),
        complete: () => hear(() => []),
      }),
    );
    atStart = undefined;
    return running;
  }

  /** Adds levels that stand still, beneath all the scenes. */
  hold(strokes: readonly Stroke[]): Running {
    const running = { feed: this.mixer.add(-1), reached: -Infinity, behind: 0, wasSeen: true };
    this.#running.add(running);
    this.mixer.update(running.feed, { time: 0, millis: 0, isEndState: false, strokes: () => strokes });
    return running;
  }

  /** Tells which channels the scene had. */
  stop(running: Running): Channels {
    this.#running.delete(running);
    running.subscription?.unsubscribe();
    const implied = running.feed.frames
      .snapshot()
      .strokes()
      .filter(({ isImplied }) => isImplied);
    if (implied.length > 0) {
      this.#owed.push({ released: channelsOf(implied) });
      this.noteMove();
    }
    return this.mixer.remove(running.feed);
  }

  stopAll(): void {
    for (const { subscription } of this.#running) subscription?.unsubscribe();
  }

  frame(feed: Feed, recipe: Recipe): Happening {
    const happen = (): Outcome => {
      this.mixer.update(feed, recipe);
      return { ended: endedLayouts(recipe), released: recipe.released, cuts: cutBy(feed, recipe) };
    };
    return { time: recipe.time, happen };
  }

  /** Plays up to a time, and gives a frame for each instant at which something ends or is let go. */
  advance(now: Tick, others: readonly Happening[] = []): void {
    this.#now = now;
    if (this.#followed !== this.#seeks.ahead) this.#seekBack(now);
    const happenings = [...[...this.#running].flatMap((running) => this.#due(running, now)), ...others];
    happenings.sort((a, b) => compareTimes(a.time, b.time));
    for (let i = 0; i < happenings.length;) {
      const { time } = happenings[i];
      const outcomes: Outcome[] = [];
      while (i < happenings.length && isDue(happenings[i].time, time)) outcomes.push(happenings[i++].happen());
      const isEndState = outcomes.some(({ ended }) => ended);
      const [released, cuts] = [allOf(outcomes, 'released'), allOf(outcomes, 'cuts')];
      this.#hasMoved = true;
      if (!isEndState && !released) continue;
      this.#emit(tickAt(now, time), {
        isEndState,
        ended: outcomes.flatMap(({ ended }) => ended ?? []),
        released,
        cuts,
      });
    }
  }

  /** The mix has changed by some other means than a happening. */
  noteMove(): void {
    this.#hasMoved = true;
  }

  /** Gives the present frame, if it differs from the last. */
  present(now: Tick, isFading: boolean): void {
    if (this.#hasMoved || (isFading && this.#shownAt !== now.time)) this.#emit(now, { isEndState: false });
  }

  /** Animations go back with the clock. One that began after the new place carries on, rather than wait in the dark. */
  #seekBack(now: Tick): void {
    const jump = this.#seeks.ahead - this.#followed;
    for (const running of this.#running) {
      const { playhead, behind } = running;
      if (playhead && now.time - behind - jump >= timeAt(playhead.start)) running.behind += jump;
      running.reached = -Infinity;
    }
    this.#followed = this.#seeks.ahead;
    this.#shownAt = NaN;
  }

  #emit({ time, millis }: Tick, marks: Outcome & Pick<Recipe, 'isEndState'>): void {
    this.#hasMoved = false;
    this.#shownAt = time;
    this.#director.weigh(time);
    const released = allOf([marks, ...this.#owed.splice(0), ...this.#letGoOfHidden()], 'released');
    this.#outbox.emit({ time, millis, source: this, ...this.mixer.picture(), ...marks, released });
  }

  /** An easing that overshoots takes a scene to 0 before its fade is over. Unless it is let go, its lamps stay as they were. */
  #letGoOfHidden(): Outcome[] {
    const outcomes: Outcome[] = [];
    for (const running of this.#running) {
      const isSeen = running.feed.opacity > 0;
      if (running.wasSeen && !isSeen) outcomes.push({ released: this.mixer.letGo(running.feed) });
      running.wasSeen = isSeen;
    }
    return outcomes;
  }

  #due(running: Running, now: Tick): Happening[] {
    const { playhead, feed, behind } = running;
    if (!playhead || playhead.isFinished || now.time <= running.reached) return [];
    running.reached = now.time;
    return playhead
      .advance({ ...now, time: now.time - behind })
      .map((recipe) => this.frame(feed, { ...recipe, time: recipe.time + behind }));
  }

  /** A stream may be on another clock, so its frame gets our present time, less how long ago it fell due. */
  #streamFrame(feed: Feed, recipe: Recipe): Happening {
    const age = (recipe.tickMillis ?? recipe.millis) - recipe.millis;
    const time = this.#now.time - (age * this.#now.second) / 1000;
    const isOnlyRest = (): boolean => recipe.rest !== undefined && recipe.strokes().length === 0;
    return { ...this.frame(feed, { ...recipe, time }), feed, isOnlyRest };
  }
}

function allOf(outcomes: readonly Outcome[], key: 'released' | 'cuts'): Channels | undefined {
  const sets = outcomes.flatMap((outcome) => outcome[key] ?? []);
  return sets.length > 0 ? unionOf(sets) : undefined;
}

export function isPlaying({ playhead, subscription }: Running): boolean {
  return playhead ? !playhead.isFinished : subscription?.closed === false;
}
