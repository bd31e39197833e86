import { Kept } from '../kept.js';
import { Backlog, FEW_SOURCES } from '../levels/backlog.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../levels/channels.js';
import type { Picture, Recipe } from '../levels/frame.js';
import type { Layout } from '../levels/layout.js';
import { joinRest, NO_REST, withIdle, type Rest } from '../levels/rest.js';
import { remember, widened } from '../levels/slot-range.js';
import { without } from '../levels/stroke.js';
import { NO_UNIVERSES } from '../levels/universe-map.js';
import { once } from '../once.js';
import { Blender } from './blender.js';
import { withChanges, type Changes } from './changes.js';
import type { Chart } from './chart.js';
import type { BlendRule } from './sheet.js';

/** What a mixer holds of one layer. Its owner sets the opacity and the mask. */
export interface Feed {
  readonly frames: Backlog;
  /** A feed of a higher rank lies above. */
  readonly rank: number;
  opacity: number;
  /** Channels of its frames that are left out. */
  mask: Channels;
  changedAt: Changes;
}

/** Holds the newest levels of each layer, and makes pictures of their mix. Only those that are wanted get mixed. */
export class Mixer {
  readonly #chart: Chart;
  readonly #blender: Blender;
  /** Whether it matters which layer changed some channels last. Absent if it never does. */
  readonly #goesByChange?: (layout: Layout) => boolean;
  #feeds: readonly Feed[] = [];
  /** The rest of what has been let go. Frames go on showing it, or those channels would stay lit on the wire. */
  #floor = NO_REST;
  readonly #rest = new Kept<Rest>();
  #changes = 0;
  /** The tick of the last frame, and the count of changes before it. */
  #tick = { millis: NaN, changes: 0 };

  constructor(rule: BlendRule, chart: Chart) {
    this.#chart = chart;
    this.#blender = new Blender(rule, chart);
    if (rule === 'latest') this.#goesByChange = () => true;
    else if (rule === 'highest' && chart.hasRig)
      this.#goesByChange = (layout) => !chart.traitsOf(layout).isAllIntensity;
  }

  /** The channels that layers have let go, or left behind. */
  get idle(): Channels {
    return this.#floor.idle;
  }

  /** Adds a layer, above those of the same rank. */
  add(rank = 0): Feed {
    const feed = { frames: new Backlog(FEW_SOURCES), rank, opacity: 1, mask: NO_CHANNELS, changedAt: NO_UNIVERSES };
    this.#feeds = this.#feeds.toSpliced(this.#feeds.findLastIndex((other) => other.rank <= rank) + 1, 0, feed);
    return feed;
  }

  /** Tells which channels the layer had. */
  remove(feed: Feed): Channels {
    this.#feeds = this.#feeds.filter((other) => other !== feed);
    return feed.opacity > 0 ? this.letGo(feed) : this.#keepIdle(drivenBy(feed));
  }

  /** Call this as a layer's opacity falls to 0. Its channels go to its rest, and this tells which they are. */
  letGo(feed: Feed): Channels {
    this.#floor = joinRest(this.#floor, feed.frames.snapshot().rest?.() ?? NO_REST);
    return this.#keepIdle(drivenBy(feed));
  }

  update(feed: Feed, recipe: Recipe): void {
    // A layer that is alone has nobody to be later than.
    const before = this.#goesByChange && this.#feeds.length > 1 ? feed.frames.snapshot() : undefined;
    feed.frames.add(recipe);
    if (before)
      feed.changedAt = withChanges(
        feed.changedAt,
        recipe,
        before,
        feed.frames.snapshot(),
        this.#stampOf(recipe),
        this.#goesByChange!,
      );
    if (recipe.released) this.#keepIdle(recipe.released);
  }

  /** The mix as it is now, perhaps without one layer. */
  picture(except?: Feed): Required<Picture> {
    const floor = this.#floor;
    const layers = this.#feeds
      .filter((feed) => feed !== except)
      .map(({ frames, opacity, mask, changedAt }) => ({ picture: frames.snapshot(), opacity, mask, changedAt }));
    const seen = layers.filter(({ opacity }) => opacity > 0);
    const joined = once(() => {
      const rests = [floor, ...seen.map(({ picture }) => picture.rest?.() ?? NO_REST), this.#chart.rest];
      return this.#rest.get(rests, () => rests.reduce(joinRest));
    });
    const strokes = remember((range) => {
      const wide = widened(range);
      const sheets = seen.map(({ picture, opacity, mask, changedAt }) => ({
        strokes: without(picture.strokes(wide), mask),
        opacity,
        changedAt,
      }));
      return this.#blender.blend(sheets, range, joined().home);
    });
    if (seen.length === layers.length) return { strokes, rest: joined };
    const unseen = (): Channels =>
      channelsOf(layers.flatMap(({ picture, opacity }) => (opacity > 0 ? [] : picture.strokes())));
    return { strokes, rest: once(() => withIdle(joined(), unseen())) };
  }

  #keepIdle(channels: Channels): Channels {
    this.#floor = withIdle(this.#floor, channels);
    return channels;
  }

  /** Changes count in the order of arrival, but end states that fell due between two ticks in the order of their times. */
  #stampOf({ millis, tickMillis = millis }: Recipe): number {
    if (tickMillis !== this.#tick.millis) this.#tick = { millis: tickMillis, changes: this.#changes++ };
    return tickMillis > millis ? this.#tick.changes + 1 / (1 + tickMillis - millis) : ++this.#changes;
  }
}

/** The channels that a layer drives. */
export function drivenBy({ frames, mask }: Feed): Channels {
  return channelsOf(frames.snapshot().strokes()).without(mask);
}

/** What the blackout in a layer's frame cuts off. It must leave the flashes of the other layers alone. */
export function cutBy({ frames }: Feed, { cuts }: Recipe): Channels | undefined {
  if (!cuts) return undefined;
  const { strokes, rest } = frames.snapshot();
  const own = channelsOf(strokes().filter(({ isImplied }) => !isImplied)).with(rest?.().idle ?? NO_CHANNELS);
  return cuts.within(own.with(own.dimmers()));
}
