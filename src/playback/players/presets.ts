import { isObservable } from 'rxjs';
import { getOrMake, Kept } from '../../core/kept.js';
import { channelsOf, NO_CHANNELS, unionOf, type Channels } from '../../core/levels/channels.js';
import { onlyOn, without, type Stroke } from '../../core/levels/stroke.js';
import { erased, NO_TILES, painted, tilesNear, type Tiles } from '../../core/levels/tiles.js';
import { merged } from '../../core/levels/sample.js';
import type { Chart } from '../../core/mixing/chart.js';
import { Movers } from '../../core/mixing/movers.js';
import { layoutOf } from '../../core/score/score.js';
import type { ParsedCue } from './cues.js';
import { endingAnimationOf, takenBy, type Tracks } from './tracks.js';

/** What one cue does to the lights, seen from the cue before it. */
interface LightChange {
  /** The settings of the lights that are dark in it. */
  readonly dark: Channels;
  /** The settings of the lights that it brings up, and the levels that they should have by then. */
  readonly rising: Channels;
  readonly levels: readonly Stroke[];
}

/** The settings that a cue takes from later ones, and their levels. One that has no level is let go. */
interface Ahead {
  readonly channels: Channels;
  readonly levels: Tiles;
}

/** Where the dark lights of each cue wait for the next cue that lights them. That depends on the list alone. */
export class Presets {
  readonly movers: Movers;
  /** The settings of the lights that some cue lights. Any other gets its intensity elsewhere, and is left alone. */
  readonly settings: Channels;
  readonly #dark: readonly Channels[];
  readonly #ahead: Ahead[] = [];
  /** By universe: the last tile given, so that a go works only on the universes that it changes. */
  readonly #last = new Map<number, Kept<readonly Stroke[]>>();

  constructor(cues: readonly ParsedCue[], isTracking: boolean, tracks: Tracks, chart: Chart) {
    this.movers = new Movers(chart);
    const steps = stepsOf(cues, isTracking, tracks, this.movers);
    this.settings = unionOf(steps.map(({ rising }) => rising));
    this.#dark = steps.map(({ dark }) => dark.within(this.settings));
    let ahead: Ahead = { channels: NO_CHANNELS, levels: NO_TILES };
    for (let index = steps.length - 1; index >= 0; index--) {
      this.#ahead[index] = ahead;
      const { rising, levels } = steps[index];
      const lit = ahead.channels.without(steps[index - 1]?.dark ?? NO_CHANNELS);
      ahead = {
        channels: ahead.channels.without(lit).with(rising),
        levels: painted(erased(ahead.levels, lit), levels),
      };
    }
  }

  /** The settings of the lights that are dark in a cue. At -1, where no cue is live, all are. */
  darkIn(index: number): Channels {
    return this.#dark[index] ?? this.settings;
  }

  /** The tracked levels of a cue, with its dark lights set for what comes. */
  over(tracked: Tiles, index: number): Tiles {
    const ahead = this.#ahead[index] as Ahead | undefined;
    return tracked.changed((draft) => {
      for (const { universe, bits } of ahead?.channels.universes() ?? []) {
        const [own, preset] = [tracked.get(universe), ahead!.levels.get(universe)];
        const last = getOrMake(this.#last, universe, () => new Kept());
        const [tile] = last.get([own, preset, bits], () => {
          const parts = [...without(own ? [own] : [], ahead!.channels), ...(preset ? [preset] : [])];
          return parts.length > 0 ? [merged(parts)] : [];
        });
        draft.set(universe, tile);
      }
    });
  }
}

function stepsOf(cues: readonly ParsedCue[], isTracking: boolean, tracks: Tracks, movers: Movers): LightChange[] {
  const pages = movers.settings.universes().map(({ universe }) => ({ universe, last: new Kept<Channels>() }));
  let tracked = NO_TILES;
  let wasDark = movers.settings;
  let playing = NO_CHANNELS;
  return cues.map((cue, index) => {
    const before = isTracking ? tracked : NO_TILES;
    tracked = tracks.after(tracked, index);
    // A dimmer that a scene plays on counts as up. A stream may play on any, until a later cue takes it.
    const { scene } = cue;
    const own = !scene ? NO_CHANNELS : isObservable(scene) ? movers.dimmers : channelsOf([layoutOf(scene)]);
    playing = isTracking ? playing.without(takenBy(cue)) : NO_CHANNELS;
    const unsure = playing.with(own);
    if (!endingAnimationOf(cue)) playing = unsure;

    let dark = NO_CHANNELS;
    for (const { universe, last } of pages) {
      const tiles = tracked.values({ first: universe, last: universe });
      dark = dark.with(last.get([tiles[0], tiles[1], unsure], () => movers.darkIn(universe, tiles, unsure)));
    }
    const rising = wasDark.without(dark);
    wasDark = dark;
    // An animation makes its own moves, so its lights wait where it starts from.
    return { dark, rising, levels: onlyOn(tilesNear(scene ? before : tracked, rising), rising) };
  });
}
