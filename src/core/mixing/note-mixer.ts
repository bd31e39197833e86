import { isDimmerSlot, realSlot } from '../levels/address.js';
import type { Picture, Recipe } from '../levels/frame.js';
import { hasSlot, type Layout } from '../levels/layout.js';
import { EMPTY_LOOK, type Look } from '../levels/look.js';
import { undrivenOn, type RestLook } from '../levels/rest.js';
import { once } from '../levels/slot-range.js';
import { subset } from '../levels/stroke.js';
import { layoutWithout, unite } from '../levels/unite.js';
import { Blender } from './blend.js';
import type { Chart } from './chart.js';

/** Mixes the looks of sounding notes, each at a gain from 0 to 1. Where they share a channel the highest wins. */
export class NoteMixer {
  readonly #chart: Chart;
  readonly #blender: Blender;
  /** Every channel that a note has lit. */
  #lit: RestLook = undrivenOn(EMPTY_LOOK.layout);
  /** Those of them that stay driven between notes, and dark. The others are let go. */
  #floor = EMPTY_LOOK;
  #driven = EMPTY_LOOK.layout;

  constructor(chart: Chart) {
    this.#chart = chart;
    this.#blender = new Blender('highest', chart);
  }

  /** Call this with the layout of each note as it starts. */
  learn(layout: Layout): void {
    if (layout.slots.every((slot) => hasSlot(this.#lit.layout, slot))) return;
    this.#lit = undrivenOn(unite([this.#lit.layout, layout]));
    const all = this.#lit.layout;
    const rest = this.#chart.restOn(all);
    // A virtual dimmer that rests open must stay down if the notes play it alone. If they give the colour too, it
    // must open again, or the layers below would stay dark.
    const stays = (i: number, slot = all.slots[i]): boolean =>
      isDimmerSlot(slot) && rest[i] > 0 ? !hasSlot(all, realSlot(slot)) : !this.#chart.hasRig;
    const dark = Float64Array.from(all.slots, (slot) => all.parts?.get(slot)?.dark ?? 0);
    this.#floor = subset({ layout: all, values: dark }, stays);
  }

  mix(notes: readonly { look: Look; gain: number }[]): Picture & Pick<Recipe, 'released'> {
    const [floor, lit, before] = [this.#floor, this.#lit, this.#driven];
    const sounding = notes.filter(({ gain }) => gain > 0);
    const keepsAll = floor.values.length === lit.values.length;
    const layout = (this.#driven = keepsAll
      ? floor.layout
      : unite([floor.layout, ...sounding.map(({ look }) => look.layout)]));
    const released = keepsAll ? undefined : layoutWithout(before, layout);
    const strokes = once(() => {
      // With a rig, what is not intensity goes to the newest note.
      const sheets = [{ look: floor, gain: 1 }, ...sounding].map(({ look, gain }, order) => ({
        strokes: [look],
        opacity: gain,
        changedAt: [{ layout: { slots: look.layout.slots }, values: look.values.map(() => order) }],
      }));
      return [this.#blender.blend(sheets, layout)];
    });
    const rest = [lit, this.#chart.home];
    return {
      strokes,
      rest: keepsAll ? undefined : () => rest,
      released: released?.slots.length ? released : undefined,
    };
  }
}
