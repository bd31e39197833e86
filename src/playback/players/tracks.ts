import { isObservable } from 'rxjs';
import { getOrMake } from '../../core/kept.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../../core/levels/channels.js';
import { without, type Stroke } from '../../core/levels/stroke.js';
import { NO_TILES, painted, tilesNear, type Tiles } from '../../core/levels/tiles.js';
import type { Chart } from '../../core/mixing/chart.js';
import { Renderer } from '../../core/score/renderer.js';
import { borrowedBy, hasFixedEnd, layoutOf } from '../../core/score/score.js';
import type { Score } from '../../core/score/model.js';
import type { ParsedCue } from './cues.js';

/** The levels of every so many cues are kept. A jump then goes through few cues, and a long list stays small. */
const CHECKPOINT = 16;

/**
 * How each cue of a list looks once its fades and animations have ended. That depends on the list alone, so it is the
 * same however the cue is reached.
 */
export class Tracks {
  readonly #cues: readonly ParsedCue[];
  readonly #isTracking: boolean;
  readonly #chart: Chart;
  readonly #checkpoints: Tiles[] = [];

  constructor(cues: readonly ParsedCue[], isTracking: boolean, chart: Chart) {
    this.#cues = cues;
    this.#isTracking = isTracking;
    this.#chart = chart;
    for (let index = 0, levels = NO_TILES; isTracking && index < cues.length; index++) {
      if (index % CHECKPOINT === 0) this.#checkpoints.push(levels);
      levels = this.after(levels, index);
    }
  }

  levelsOf(index: number): Tiles {
    if (!this.#isTracking) return this.after(NO_TILES, index);
    let levels = this.#checkpoints[Math.floor(index / CHECKPOINT)];
    for (let i = index - (index % CHECKPOINT); i <= index; i++) levels = this.after(levels, i);
    return levels;
  }

  /** The levels of a cue, given those of the cue before it. */
  after(before: Tiles, index: number): Tiles {
    const cue = this.#cues[index];
    const tracked = this.#isTracking ? before : NO_TILES;
    const animation = endingAnimationOf(cue);
    return painted(tracked, animation ? this.#leftBy(animation, tracked) : cue.looks);
  }

  #leftBy(score: Score, tracked: Tiles): readonly Stroke[] {
    if (hasFixedEnd(score)) return score.final.map(({ step }) => step.target);
    const own = channelsOf([layoutOf(score)]);
    const inherited = without(tilesNear(tracked, own.with(own.dimmed())), borrowedBy(score));
    return new Renderer(score, { inherited, read: new Map(), chart: this.#chart }).atEnd(score.duration)();
  }
}

/** A cue's animation, if it is known beforehand where that ends. */
export function endingAnimationOf({ scene }: ParsedCue): Score | undefined {
  return scene && !isObservable(scene) && scene.duration < Infinity && !scene.hasPins ? scene : undefined;
}

const knownTaken = new WeakMap<ParsedCue, Channels>();

/**
 * The channels that a cue takes from those before it. A hit or a `yoyo` gives its channels back, and those of a stream
 * are not known in advance.
 */
export function takenBy(cue: ParsedCue): Channels {
  const { scene, looks } = cue;
  if (isObservable(scene)) return cue.takes ?? NO_CHANNELS;
  return getOrMake(knownTaken, cue, () => {
    const kept = scene?.final.filter(({ step }) => !step.standing).map(({ step }) => step.target);
    return channelsOf(kept ?? looks);
  });
}
