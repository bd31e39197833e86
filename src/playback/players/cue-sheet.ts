import type { Tiles } from '../../core/levels/tiles.js';
import { NO_RIG, type Chart } from '../../core/mixing/chart.js';
import { hasFixedEnd } from '../../core/score/score.js';
import type { CurrentCue, ParsedCue } from './cues.js';
import { endingAnimationOf, Tracks } from './tracks.js';

/** A list of cues, and how it is played. */
export interface CueSheet {
  readonly cues: readonly ParsedCue[];
  readonly isTracking: boolean;
  readonly home: Tiles;
  readonly tracksOn: (chart: Chart) => Tracks;
  readonly onCue: (cue: CurrentCue) => void;
}

/** Works the tracks out while the show is built, so that its first go need not. Only an animation's depend on the rig. */
export function tracker(cues: readonly ParsedCue[], isTracking: boolean, own = NO_RIG): CueSheet['tracksOn'] {
  const known = new WeakMap([[own, new Tracks(cues, isTracking, own)]]);
  const dependsOnRig = cues.map(endingAnimationOf).some((score) => score && !hasFixedEnd(score));
  return (chart) => {
    if (dependsOnRig && !known.has(chart)) known.set(chart, new Tracks(cues, isTracking, chart));
    return known.get(dependsOnRig ? chart : own)!;
  };
}
