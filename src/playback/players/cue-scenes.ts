import { isObservable } from 'rxjs';
import type { Recipe } from '../../core/levels/frame.js';
import { hasSlot, type Layout } from '../../core/levels/layout.js';
import { EMPTY_LOOK, type Look } from '../../core/levels/look.js';
import { flatten } from '../../core/levels/sample.js';
import { onlyOn, without, type Stroke } from '../../core/levels/stroke.js';
import { layoutOfAll, layoutWithout, unite } from '../../core/levels/unite.js';
import type { Chart } from '../../core/mixing/chart.js';
import { waitingColors } from '../../core/mixing/fade-start.js';
import type { FadeTiming } from '../../core/mixing/fades.js';
import { channelsOf, type Strip } from '../../core/mixing/mixer.js';
import { layoutOf } from '../../core/timeline/timeline.js';
import type { Tick } from '../../time/tick.js';
import type { Opening, Outbox } from '../player.js';
import type { Change, Crossfader } from './crossfader.js';
import type { CueSheet } from './cue-playback.js';
import { arrivesBy, endOf, isBusy, shareAt, type SceneFade } from './scene-fade.js';
import { isPlaying, SceneMixer } from './scene-mixer.js';

/** Where a cue list has got to. */
interface Place {
  readonly index: number;
  /** The cues whose delay is not yet over. */
  readonly waiting: readonly number[];
  readonly aim: Look;
}

/**
 * The cues of a list that play a scene. Each fades in over the plain levels of the others. When it loses channels, the
 * crossfader takes them over where they are, and fades them on from there.
 */
export class CueScenes {
  readonly #sheet: CueSheet;
  readonly #chart: Chart;
  readonly #crossfader: Crossfader;
  readonly #scenes: SceneMixer;
  /** The layer that shows the crossfader's levels, beneath all the scenes. */
  readonly #stills: Strip;
  /** By the index of their cue. */
  readonly #fades = new Map<number, SceneFade>();
  #now!: Tick;

  constructor(sheet: CueSheet, crossfader: Crossfader, opening: Opening, outbox: Outbox) {
    this.#sheet = sheet;
    this.#chart = opening.chart;
    this.#crossfader = crossfader;
    this.#scenes = new SceneMixer(
      'priority',
      opening,
      outbox,
      (time) => this.#weigh(time),
      (happenings) => {
        this.#scenes.advance(this.#now, happenings);
        this.present(this.#now);
      },
    );
    this.#stills = this.#scenes.mixer.add();
  }

  get isBusy(): boolean {
    return [...this.#fades.values()].some(isBusy);
  }

  showing(time: number): readonly Stroke[] {
    return this.#scenes.showing(time);
  }

  /** Starts a cue: its scenes, and the fades of all the channels that no scene takes. */
  change({ targets, letGo }: Required<Change>, place: Place, timing: FadeTiming, now: Tick): void {
    this.#updateStills(now);
    const shown = this.showing(now.time);
    const masks = this.#masksAt(place);
    const freed = unite([...this.#fades].map(([index, fade]) => this.#withdraw(index, fade, masks.get(index))));
    for (const stroke of shown) this.#crossfader.put(onlyOn(stroke, freed));

    // The crossfader leaves alone the channels that an animation takes. Those of a stream are not known in advance.
    const taken: Layout[] = [];
    for (const [index, mask] of [...masks].reverse()) {
      const scene = this.#sheet.cues[index].scene!;
      if (!isObservable(scene)) taken.push(layoutWithout(layoutOf(scene), mask));
      if (this.#fades.has(index)) continue;
      const running = this.#scenes.start(scene, now.time, now, shown);
      running.strip.mask = mask;
      this.#fades.set(index, { running, duration: timing.rise, ease: timing.ease, start: now.time, isIn: false });
    }
    const [{ aim }, hidden] = [place, unite(taken)];
    const restored = onlyOn(aim, freed);
    const leaving = unite([letGo, layoutWithout(freed, aim.layout)]);
    const change = { targets: flatten(without([restored, targets], hidden)), letGo: layoutWithout(leaving, hidden) };
    const colors = waitingColors(this.#chart, change.targets, hidden, shown);
    this.#crossfader.start({ targets: flatten([colors]) }, now.time, { ...timing, rise: 0, fall: 0 });
    this.#crossfader.start(change, now.time, timing);
    this.#updateStills(now);
  }

  /** Plays up to a time, along with the crossfader's frames. */
  advance(until: Tick, recipes: readonly Recipe[]): void {
    this.#now = until;
    const arrivals = [...this.#fades.values()]
      .filter((fade) => arrivesBy(fade, until.time))
      .map((fade) => ({
        time: endOf(fade),
        happen() {
          fade.isIn = true;
          return isPlaying(fade.running) ? {} : { ended: [channelsOf(fade.running.strip)] };
        },
      }));
    this.#scenes.advance(until, [...recipes.map((recipe) => this.#scenes.frame(this.#stills, recipe)), ...arrivals]);
  }

  present(now: Tick): void {
    const isFading = [...this.#fades.values()].some(({ isIn }) => !isIn);
    this.#scenes.present(now, isFading);
  }

  jumpBack(now: Tick, jump: number): void {
    this.#scenes.jumpBack(now);
    for (const fade of this.#fades.values()) fade.start += jump;
  }

  stop(): void {
    this.#scenes.stopAll();
  }

  #updateStills(now: Tick): void {
    this.#scenes.mixer.update(this.#stills, this.#crossfader.present(now));
  }

  #weigh(time: number): void {
    for (const fade of this.#fades.values()) fade.running.strip.opacity = shareAt(fade, time);
  }

  /** The cues whose scenes should be playing, last first, each with the channels that later cues have taken. */
  #masksAt({ index, waiting }: Place): Map<number, Layout> {
    const { cues, isTracking } = this.#sheet;
    const masks = new Map<number, Layout>();
    let mask = EMPTY_LOOK.layout;
    for (let i = index; i >= (isTracking ? 0 : index); i--) {
      if (waiting.includes(i)) continue;
      const { scene, look } = cues[i];
      const layout = !scene || isObservable(scene) ? look.layout : layoutOf(scene);
      const isCovered = layout.slots.every((slot) => hasSlot(mask, slot));
      if (scene && (isObservable(scene) || !isCovered)) masks.set(i, mask);
      if (!isCovered) mask = unite([mask, layout]);
    }
    return masks;
  }

  /**
   * Takes the channels of `mask` from a scene, or all if there is no mask, and tells which it has lost. A scene that
   * would gain channels, as after a `back`, is stopped so that it can start again.
   */
  #withdraw(index: number, { running }: SceneFade, mask: Layout | undefined): Layout {
    const { strip } = running;
    const [all, had] = [layoutOfAll(strip.frames.snapshot().strokes()), channelsOf(strip)];
    const has = mask && layoutWithout(all, mask);
    if (has?.slots.every((slot) => hasSlot(had, slot))) {
      strip.mask = mask;
      return layoutWithout(had, has);
    }
    this.#fades.delete(index);
    return this.#scenes.stop(running);
  }
}
