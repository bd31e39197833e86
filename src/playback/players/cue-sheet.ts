import { warn } from '../../core/check.js';
import { getOrMake } from '../../core/kept.js';
import type { Tiles } from '../../core/levels/tiles.js';
import { NO_RIG, type Chart } from '../../core/mixing/chart.js';
import { hasFixedEnd } from '../../core/score/score.js';
import type { CurrentCue, ParsedCue } from './cues.js';
import { Presets } from './presets.js';
import { endingAnimationOf, Tracks } from './tracks.js';

/** A list of cues, and how it is played. */
export interface CueSheet {
  readonly cues: readonly ParsedCue[];
  readonly isTracking: boolean;
  readonly home: Tiles;
  readonly tracksOn: (chart: Chart) => Tracks;
  /** Absent unless lights move in black. */
  readonly presetsOn?: (chart: Chart) => Presets | undefined;
  readonly onCue: (cue: CurrentCue) => void;
}

/** Works the tracks out while the show is built, so that its first go need not. Only an animation's depend on the rig. */
export function tracker(cues: readonly ParsedCue[], isTracking: boolean, own = NO_RIG): CueSheet['tracksOn'] {
  const known = new WeakMap([[own, new Tracks(cues, isTracking, own)]]);
  const dependsOnRig = cues.map(endingAnimationOf).some((score) => score && !hasFixedEnd(score));
  return (chart) => getOrMake(known, dependsOnRig ? chart : own, () => new Tracks(cues, isTracking, chart));
}

/** Works the presets out while the show is built; or, with the rig of a mix, once as the list starts to play in it. */
export function presetter({ cues, isTracking, tracksOn }: CueSheet, own?: Chart): CueSheet['presetsOn'] {
  const known = new WeakMap<Chart, Presets | undefined>();
  const presetsOn = (chart: Chart): Presets | undefined => {
    if (!known.has(chart)) {
      if (!chart.hasRig)
        warn('The moveInBlack option of cueList() does nothing without a rig: give rig to the list, or to its mix.');
      known.set(chart, chart.hasRig ? new Presets(cues, isTracking, tracksOn(chart), chart) : undefined);
    }
    return known.get(chart);
  };
  if (own) presetsOn(own);
  return presetsOn;
}
