import { Backlog, FEW_SOURCES } from '../../core/levels/backlog.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../../core/levels/channels.js';
import { endedLayouts, frameOf, recipeReader, shownBy, type Frame } from '../../core/levels/frame.js';
import type { Levels } from '../../core/levels/levels.js';
import { undrivenOn } from '../../core/levels/rest.js';
import { ALL_SLOTS, remember, universesOf, widened } from '../../core/levels/slot-range.js';
import { newStroke, valuesOf, type Stroke } from '../../core/levels/stroke.js';
import { NO_TILES, painted } from '../../core/levels/tiles.js';
import { withoutImplied } from '../../core/mixing/implied.js';

/** Gives a function for the frames of one playing. */
export type Alone = () => (value: Frame | Levels) => Frame;

/**
 * Makes a show look as it does alone. Each frame covers all of its channels wholly, so that no earlier cue shows through
 * where the show is at rest, and no virtual dimmer of another's dims it. `known` are the channels that it will drive.
 */
export function asIfAlone(known: Channels): Alone {
  const read = recipeReader();
  const source = {};
  let covered = NO_CHANNELS;
  let ground = NO_TILES;
  const cover = (channels: Channels): void => {
    const added = channels.with(channels.dimmers()).without(covered);
    covered = covered.with(added);
    ground = painted(ground, added.layouts().map(undrivenOn));
  };
  return () => {
    const frames = new Backlog(FEW_SOURCES);
    cover(known);
    return (value) => {
      const recipe = read(value);
      frames.add(recipe);
      const picture = frames.snapshot();
      // A function of the clock may take up any channel at any time. End states are many, and seldom all rendered.
      const seen = endedLayouts(recipe) ?? picture.strokes().map(({ layout }) => layout);
      const unknown = seen.filter((layout) => !covered.covers(layout));
      if (unknown.length > 0) cover(channelsOf(unknown));
      const beneath = ground;
      const own = (range = ALL_SLOTS): readonly Stroke[] => withoutImplied(picture.strokes(widened(range)).map(opaque));
      const strokes = remember((range) => [
        ...beneath.values(universesOf(range)),
        ...shownBy({ strokes: own, rest: picture.rest }, range),
      ]);
      const { time, millis, tickMillis, isEndState, cuts } = recipe;
      return frameOf({ time, millis, tickMillis, isEndState, cuts, ended: endedLayouts(recipe), source, strokes });
    };
  };
}

function opaque(stroke: Stroke): Stroke {
  return stroke.partial ? newStroke({ layout: stroke.layout, values: valuesOf(stroke) }) : stroke;
}
