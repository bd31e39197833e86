import { isObservable } from 'rxjs';
import { holding } from '../../core/easing.js';
import { channelsOf, NO_CHANNELS, unionOf, type Channels } from '../../core/levels/channels.js';
import type { Recipe } from '../../core/levels/frame.js';
import { onlyOn, without, type Stroke } from '../../core/levels/stroke.js';
import type { Tiles } from '../../core/levels/tiles.js';
import type { Chart } from '../../core/mixing/chart.js';
import { waitingColors } from '../../core/mixing/dark-lamps.js';
import type { FadeTiming } from '../../core/mixing/fades.js';
import { drivenBy, type Feed } from '../../core/mixing/mixer.js';
import { layoutOf } from '../../core/score/score.js';
import { timeAt } from '../../time/moment.js';
import { tickAt, type Tick } from '../../time/tick.js';
import type { Seeks } from '../own-time.js';
import type { Opening, Outbox } from '../player.js';
import type { Crossfader } from './crossfader.js';
import { changeOn, changeTo, changeWithout, channelsIn, joined, type CueChange } from './cue-changes.js';
import { CueMasks } from './cue-masks.js';
import type { CueSheet } from './cue-sheet.js';
import { arrivesBy, endingIn, endOf, isBusy, opacityAt, type SceneFade } from './scene-fade.js';
import { isPlaying, SceneMixer, type Happening } from './scene-mixer.js';
import { endingAnimationOf, takenBy } from './tracks.js';

/** Where a cue list is heading. */
export interface Destination {
  /** The levels of its present cue. */
  readonly levels: Tiles;
  /** The channels that wait for a cue's delay, or for their light to go out, before they move there. */
  readonly delayed: Channels;
  /** Those of them that wait for a `delayOut`. Scenes play on there. */
  readonly spared: Channels;
}

/** The scene of one cue. */
interface CueScene extends SceneFade {
  readonly timing: FadeTiming;
}

/** When an animation has both faded in and ended. */
function overAt(scene: CueScene): number {
  return Math.max(endOf(scene), timeAt(scene.running.playhead!.end) + scene.running.behind);
}

/**
 * The cues of a list that play a scene. Each fades in over the plain levels of the others. When it loses channels, or
 * its animation ends, the crossfader takes them over where they are, and fades them on to the levels of the cue.
 */
export class CueScenes {
  readonly #sheet: CueSheet;
  readonly #chart: Chart;
  readonly #crossfader: Crossfader;
  readonly #destination: () => Destination;
  readonly #masks: CueMasks;
  readonly #scenes: SceneMixer;
  /** The layer that shows the crossfader's levels, beneath all the scenes. */
  readonly #stills: Feed;
  // By the index of their cue: the scenes that play, and the masks of those that have ended.
  readonly #playing = new Map<number, CueScene>();
  readonly #ended = new Map<number, Channels>();
  #now!: Tick;

  constructor(
    sheet: CueSheet,
    crossfader: Crossfader,
    destination: () => Destination,
    opening: Opening,
    outbox: Outbox,
    seeks: Seeks,
  ) {
    this.#sheet = sheet;
    this.#chart = opening.chart;
    this.#crossfader = crossfader;
    this.#destination = destination;
    this.#masks = new CueMasks(sheet.cues, sheet.isTracking);
    const onStream = (happenings: Happening[]): void => {
      this.#scenes.advance(this.#now, happenings);
      this.present(this.#now);
    };
    this.#scenes = new SceneMixer(
      { rule: 'priority', weigh: (time) => this.#weigh(time), onStream },
      opening,
      outbox,
      seeks,
    );
    this.#stills = this.#scenes.mixer.add(-1);
  }

  get isBusy(): boolean {
    return [...this.#playing.values()].some(isBusy);
  }

  /** The channels that scenes play on. */
  get channels(): Channels {
    return this.#ofAllScenes((index) => this.#playedBy(index));
  }

  /** When the next animation is over and gives up its channels, or Infinity. */
  get nextEnd(): number {
    const ending = [...this.#playing].filter(([i]) => endingAnimationOf(this.#sheet.cues[i]));
    return Math.min(...ending.map(([, scene]) => overAt(scene)).filter((time) => time > this.#now.time));
  }

  showing(time: number): readonly Stroke[] {
    return this.#scenes.showing(time);
  }

  /** Starts the cue at `index`: its scenes, and the fades of all the channels that no scene takes. */
  change(change: CueChange, index: number, waiting: readonly number[], timing: FadeTiming, now: Tick): void {
    this.#updateStills(now);
    const shown = this.showing(now.time);
    const masks = this.#masks.at(index, waiting);
    for (const [i, mask] of this.#ended) {
      if (this.#goesOn(i, mask, masks.get(i))) this.#ended.set(i, masks.get(i)!);
      else this.#ended.delete(i);
    }
    const { spared } = this.#destination();
    const freed = this.#free(shown, (i) => this.#sparing(i, masks.get(i), spared));

    for (const [i, mask] of masks) {
      if (this.#playing.has(i) || this.#ended.has(i)) continue;
      const cue = this.#sheet.cues[i];
      // A jump does not play the hits of the cues that it skips.
      if (i !== index && endingAnimationOf(cue) && takenBy(cue).without(mask).isEmpty) continue;
      const running = this.#scenes.start(cue.scene!, now.time, now, shown, i);
      running.feed.mask = mask;
      const fade = { duration: timing.rise, ease: holding(timing.ease), start: now.time, isIn: false };
      this.#playing.set(i, { running, timing, ...fade });
      // A fade in or out that would show through the scene stands still under it.
      const fading = this.#crossfader
        .present(now)
        .strokes()
        .filter(({ partial }) => partial);
      this.#crossfader.put(onlyOn(fading, this.#heldBy(i)));
    }
    this.#fadeOn(change, freed, shown, timing, now);
  }

  /** What would fall if the cue at `index` started now, along with what falls as it stops scenes. */
  falling(change: CueChange, index: number, waiting: readonly number[], now: Tick): CueChange {
    this.#updateStills(now);
    let animated = NO_CHANNELS;
    for (const [i, mask] of this.#masks.at(index, waiting)) {
      if (this.#ended.has(i) && this.#goesOn(i, this.#ended.get(i)!, mask)) continue;
      const played = this.#playing.has(i) ? this.#playedBy(i) : NO_CHANNELS;
      animated = animated.with(played.with(takenBy(this.#sheet.cues[i])).without(mask));
    }
    const plain = changeWithout(this.#withFreed(change, this.channels), animated);
    return changeOn(plain, this.#crossfader.falling(plain, now.time, this.showing(now.time)));
  }

  /** Starts some fades ahead of their cue. Scenes lose those channels, and play on with the others. */
  takeEarly(change: CueChange, timing: FadeTiming, now: Tick): void {
    this.#updateStills(now);
    const shown = this.showing(now.time);
    const taken = channelsIn([change]);
    const freed = this.#free(shown, (i) => this.#maskOf(i).with(this.#playedBy(i).within(taken)));
    this.#fadeOn(change, freed, shown, timing, now);
  }

  /** The scenes that are fading in are in `left` from now. */
  retime(left: number, now: Tick): void {
    for (const [i, scene] of this.#playing) this.#playing.set(i, endingIn(scene, now.time, left));
  }

  /** Plays up to a time, along with the crossfader's frames. */
  advance(until: Tick, recipes: readonly Recipe[]): void {
    this.#now = until;
    const arrivals = [...this.#playing.values()]
      .filter((fade) => arrivesBy(fade, until.time))
      .map((fade) => ({
        time: endOf(fade),
        happen() {
          fade.isIn = true;
          return isPlaying(fade.running) ? {} : { ended: drivenBy(fade.running.feed).layouts() };
        },
      }));
    this.#scenes.advance(until, [...recipes.map((recipe) => this.#scenes.frame(this.#stills, recipe)), ...arrivals]);
    for (const [index, scene] of this.#playing) {
      if (!isBusy(scene) && endingAnimationOf(this.#sheet.cues[index])) this.#retire(index, scene, until);
    }
  }

  present(now: Tick): void {
    const isFading = [...this.#playing.values()].some(({ isIn }) => !isIn);
    this.#scenes.present(now, isFading);
  }

  stop(): void {
    this.#scenes.stopAll();
  }

  /** An animation has ended. If it started from other levels than in order, it may have ended on others too. */
  #retire(index: number, scene: CueScene, until: Tick): void {
    const { running, timing } = scene;
    const { feed } = running;
    const now = tickAt(until, Math.min(overAt(scene), until.time));
    this.#crossfader.put(without(feed.frames.snapshot().strokes(), feed.mask));
    this.#ended.set(index, feed.mask);
    this.#fadeOn({ targets: [], letGo: NO_CHANNELS }, this.#withdraw(index), [], timing, now);
    // An earlier scene may show again.
    if ([...this.#playing.keys()].some((other) => other < index)) this.#scenes.noteMove();
  }

  /** Makes a change, and brings freed channels to the levels of the cue. It leaves alone those that animations take. */
  #fadeOn(change: CueChange, freed: Channels, shown: readonly Stroke[], timing: FadeTiming, now: Tick): void {
    const taken = this.#ofAllScenes((index) => this.#heldBy(index));
    const { targets, letGo } = changeWithout(this.#withFreed(change, freed), taken);
    const colors = taken.isEmpty ? [] : targets.map((look) => waitingColors(this.#chart, look, taken, shown));
    this.#crossfader.start({ targets: colors }, now.time, { ...timing, rise: 0, fall: 0 });
    this.#crossfader.start({ targets, letGo }, now.time, timing);
    this.#updateStills(now);
  }

  #withFreed(change: CueChange, freed: Channels): CueChange {
    const { levels, delayed } = this.#destination();
    return joined(change, changeTo(levels, freed.without(delayed)));
  }

  /** Gives each scene a new mask. The crossfader takes the channels that they lose, at the levels that were shown. */
  #free(shown: readonly Stroke[], maskOf: (index: number) => Channels | undefined): Channels {
    const freed = this.#ofAllScenes((index) => this.#withdraw(index, maskOf(index)));
    this.#crossfader.put(onlyOn(shown, freed));
    return freed;
  }

  /** The mask that a scene is due, but for the channels on which it plays until a `delayOut` is over. */
  #sparing(index: number, mask: Channels | undefined, spared: Channels): Channels | undefined {
    if (spared.isEmpty) return mask;
    const played = this.#playedBy(index);
    return played.within(spared).isEmpty ? mask : this.#maskOf(index).with((mask ?? played).without(spared));
  }

  #ofAllScenes(channelsFor: (index: number) => Channels): Channels {
    return unionOf([...this.#playing.keys()].map(channelsFor));
  }

  #feedOf(index: number): Feed {
    return this.#playing.get(index)!.running.feed;
  }

  #maskOf(index: number): Channels {
    return this.#feedOf(index).mask;
  }

  #playedBy(index: number): Channels {
    const scene = this.#sheet.cues[index].scene!;
    if (isObservable(scene)) return drivenBy(this.#feedOf(index));
    return channelsOf([layoutOf(scene)]).without(this.#maskOf(index));
  }

  #heldBy(index: number): Channels {
    return takenBy(this.#sheet.cues[index]).without(this.#maskOf(index));
  }

  /** Gives a scene its new mask, or stops it if it has none. Tells which channels it has lost. */
  #withdraw(index: number, mask?: Channels): Channels {
    const { running } = this.#playing.get(index)!;
    const { feed } = running;
    if (mask === feed.mask) return NO_CHANNELS;
    const had = drivenBy(feed).with(this.#heldBy(index));
    if (mask && this.#goesOn(index, feed.mask, mask)) {
      feed.mask = mask;
      return had.within(mask);
    }
    this.#playing.delete(index);
    this.#scenes.stop(running);
    return had;
  }

  /** A scene that would get channels back, as after a `back`, does not go on, so that it can start again. */
  #goesOn(index: number, before: Channels, mask?: Channels): boolean {
    if (!mask || mask === before) return mask !== undefined;
    const scene = this.#sheet.cues[index].scene!;
    const looks = isObservable(scene) ? this.#feedOf(index).frames.snapshot().strokes() : [{ layout: layoutOf(scene) }];
    const regained = before.without(mask);
    return !looks.some(({ layout }) => regained.overlaps(layout));
  }

  #updateStills(now: Tick): void {
    this.#scenes.mixer.update(this.#stills, this.#crossfader.present(now));
  }

  #weigh(time: number): void {
    for (const fade of this.#playing.values()) fade.running.feed.opacity = opacityAt(fade, time);
  }
}
