import { isObservable } from 'rxjs';
import type { Recipe } from '../../core/levels/frame.js';
import { hasSlot, type Layout } from '../../core/levels/layout.js';
import { EMPTY_LOOK, type Look } from '../../core/levels/look.js';
import { flatten, layoutOfAll, layoutWithout, subset, unite, without, type Stroke } from '../../core/levels/stroke.js';
import type { FadeTiming } from '../../core/mixing/fades.js';
import { channelsOf, type Strip } from '../../core/mixing/mixer.js';
import { slack } from '../../core/timeline/endings.js';
import { layoutOf } from '../../core/timeline/timeline.js';
import type { Tick } from '../../time/tick.js';
import type { Opening, Outbox } from '../player.js';
import type { Change, Crossfader } from './crossfader.js';
import type { CueSheet } from './cue-playback.js';
import { isPlaying, SceneMixer, type Running } from './scene-mixer.js';

/** Where a cue list has got to. */
interface Place {
  readonly index: number;
  /** The cues whose delay is not yet over. */
  readonly waiting: readonly number[];
  readonly aim: Look;
}

interface Entry {
  readonly running: Running;
  readonly timing: FadeTiming;
  start: number;
  isIn: boolean;
}

/**
 * The cues of a list that play a scene. Each fades in over the plain levels of the others. When it loses channels, the
 * crossfader takes them over where they are, and fades them on from there.
 */
export class CueScenes {
  readonly #sheet: CueSheet;
  readonly #crossfader: Crossfader;
  readonly #scenes: SceneMixer;
  readonly #stills: Strip;
  /** By the index of their cue. */
  readonly #entries = new Map<number, Entry>();
  #now!: Tick;

  constructor(sheet: CueSheet, crossfader: Crossfader, opening: Opening, outbox: Outbox) {
    this.#sheet = sheet;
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
    return [...this.#entries.values()].some(({ running, isIn }) => !isIn || isPlaying(running));
  }

  showing(time: number): readonly Stroke[] {
    return this.#scenes.showing(time);
  }

  /** Starts a cue: its scenes, and the fades of all the channels that no scene takes. */
  change({ targets, letGo }: Required<Change>, place: Place, timing: FadeTiming, now: Tick): void {
    this.#update(now);
    const shown = this.showing(now.time);
    const masks = this.#masksAt(place);
    const freed = unite([...this.#entries].map(([index, entry]) => this.#withdraw(index, entry, masks.get(index))));
    for (const stroke of shown) this.#crossfader.put(subset(stroke, (i) => hasSlot(freed, stroke.layout.slots[i])));

    const taken: Layout[] = [];
    for (const [index, mask] of [...masks].reverse()) {
      const scene = this.#sheet.cues[index].scene!;
      if (!isObservable(scene)) taken.push(layoutWithout(layoutOf(scene), mask));
      if (this.#entries.has(index)) continue;
      const running = this.#scenes.start(scene, now.time, now, shown);
      running.strip.mask = mask;
      this.#entries.set(index, { running, timing, start: now.time, isIn: false });
    }
    const [{ aim }, hidden] = [place, unite(taken)];
    const restored = subset(aim, (i) => hasSlot(freed, aim.layout.slots[i]));
    const leaving = unite([letGo, layoutWithout(freed, aim.layout)]);
    const change = { targets: flatten(without([restored, targets], hidden)), letGo: layoutWithout(leaving, hidden) };
    this.#crossfader.start(change, now.time, timing);
    this.#update(now);
  }

  /** Plays up to a time, along with the crossfader's frames. */
  advance(until: Tick, recipes: readonly Recipe[]): void {
    this.#now = until;
    const arrivals = [...this.#entries.values()]
      .map((entry) => ({ entry, time: entry.start + entry.timing.rise }))
      .filter(({ entry, time }) => !entry.isIn && time <= until.time + slack(until.time))
      .map(({ entry, time }) => ({
        time,
        happen() {
          entry.isIn = true;
          return isPlaying(entry.running) ? {} : { ended: [channelsOf(entry.running.strip)] };
        },
      }));
    this.#scenes.advance(until, [...recipes.map((recipe) => this.#scenes.frame(this.#stills, recipe)), ...arrivals]);
  }

  present(now: Tick): void {
    this.#scenes.present(
      now,
      [...this.#entries.values()].some(({ isIn }) => !isIn),
    );
  }

  jumpBack(now: Tick, jump: number): void {
    this.#scenes.jumpBack(now);
    for (const entry of this.#entries.values()) entry.start += jump;
  }

  stop(): void {
    this.#scenes.stopAll();
  }

  #update(now: Tick): void {
    this.#scenes.mixer.update(this.#stills, this.#crossfader.present(now));
  }

  #weigh(time: number): void {
    for (const { running, timing, start, isIn } of this.#entries.values()) {
      const eased = time <= start ? 0 : timing.ease(Math.min((time - start) / timing.rise, 1));
      running.strip.opacity = isIn ? 1 : Math.min(Math.max(eased, 0), 1);
    }
  }

  /** The cues whose scenes should be playing, latest first, each with the channels that later cues have taken. */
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

  /** Takes from a scene what it no longer has, and tells which channels those are. One that gains any starts again. */
  #withdraw(index: number, { running }: Entry, mask: Layout | undefined): Layout {
    const { strip } = running;
    const [all, had] = [layoutOfAll(strip.frames.snapshot().strokes()), channelsOf(strip)];
    const has = mask && layoutWithout(all, mask);
    if (has?.slots.every((slot) => hasSlot(had, slot))) {
      strip.mask = mask;
      return layoutWithout(had, has);
    }
    this.#entries.delete(index);
    return this.#scenes.stop(running);
  }
}
