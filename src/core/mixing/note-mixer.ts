import { isDimmerSlot, realSlot } from '../levels/address.js';
import { channelsOf, NO_CHANNELS, type Channels } from '../levels/channels.js';
import type { Picture, Recipe } from '../levels/frame.js';
import type { Layout } from '../levels/layout.js';
import type { Look } from '../levels/look.js';
import type { Rest } from '../levels/rest.js';
import { remember, universesOf } from '../levels/slot-range.js';
import { onlyOn, subset } from '../levels/stroke.js';
import { erased, NO_TILES, painted, tilesNear } from '../levels/tiles.js';
import { Blender } from './blender.js';
import type { Chart } from './chart.js';

/** Mixes the looks of sounding notes, each at a gain from 0 to 1. Where they share a channel the highest wins. */
export class NoteMixer {
  readonly #chart: Chart;
  readonly #blender: Blender;
  /** Every channel that a note has lit. */
  #lit = NO_CHANNELS;
  /** Those of them that stay driven between notes, and dark. */
  #floor = NO_TILES;
  /** The others, which are let go. */
  #rest?: Rest;
  #sounding: ReadonlySet<Look> = new Set();
  /** Channels that have left the floor since the last frame. */
  #freed = NO_CHANNELS;

  constructor(chart: Chart) {
    this.#chart = chart;
    this.#blender = new Blender('highest', chart);
  }

  /** Call this with the layout of each note as it starts. */
  learn(layout: Layout): void {
    if (this.#lit.covers(layout)) return;
    this.#lit = this.#lit.withLayout(layout);
    const own = channelsOf([layout]);
    const rest = this.#chart.restOn(layout);
    // A virtual dimmer that rests open must stay down if the notes play it alone. If they give the colour too, it
    // must open again, or the layers below would stay dark.
    const stays = (i: number, slot = layout.slots[i]): boolean =>
      isDimmerSlot(slot) && rest[i] > 0 ? !this.#lit.has(realSlot(slot)) : !this.#chart.hasRig;
    const values = new Float64Array(rest.length);
    if (layout.parts) layout.slots.forEach((slot, i) => (values[i] = layout.parts!.get(slot)?.dark ?? 0));
    const dark = subset({ layout, values }, stays);
    const freed = this.#openDimmersOver(own);
    this.#floor = painted(erased(this.#floor, freed), [dark]);
    this.#freed = this.#freed.with(freed);
    const idle = own.without(channelsOf([dark])).with(freed);
    if (!idle.isEmpty) this.#rest = { idle: idle.with(this.#rest?.idle ?? NO_CHANNELS), home: this.#chart.rest.home };
  }

  /** With a rig, what is not intensity goes to the last note of the list. */
  mix(notes: readonly { look: Look; gain: number }[]): Picture & Pick<Recipe, 'released'> {
    const floor = this.#floor;
    const rest = this.#rest;
    const sounding = notes.filter(({ gain }) => gain > 0);
    const looks = new Set(sounding.map(({ look }) => look));
    const silenced = channelsOf([...this.#sounding].filter((look) => !looks.has(look)));
    const released = silenced.within(rest?.idle ?? NO_CHANNELS).with(this.#freed);
    this.#sounding = looks;
    this.#freed = NO_CHANNELS;
    const strokes = remember((range) => {
      const sheets = sounding.map(({ look, gain }) => ({ strokes: [look], opacity: gain }));
      return this.#blender.blend([{ strokes: floor.values(universesOf(range)), opacity: 1 }, ...sheets], range);
    });
    return { strokes, rest: rest && (() => rest), released: released.isEmpty ? undefined : released };
  }

  /** Those of the floor's virtual dimmers that rest open, and lie over some channels. */
  #openDimmersOver(channels: Channels): Channels {
    const dimmers = channels.dimmers();
    const held = onlyOn(tilesNear(this.#floor, dimmers), dimmers);
    return channelsOf(
      held.map((stroke) => {
        const rest = this.#chart.restOn(stroke.layout);
        return subset(stroke, (i) => rest[i] > 0);
      }),
    );
  }
}
