import { getOrMake } from '../kept.js';
import { realUniverse, universeOf } from '../levels/address.js';
import { channelsOf, NO_CHANNELS, unionOf, type Channels } from '../levels/channels.js';
import { indexOf, type Layout } from '../levels/layout.js';
import { sample } from '../levels/sample.js';
import type { Stroke } from '../levels/stroke.js';
import { unite } from '../levels/unite.js';
import type { Chart } from './chart.js';
import { layoutOn, lightOf } from './lights.js';

/** The lights of one universe. */
interface UniverseLights {
  /** All their dimmers, real and virtual, at rest. */
  readonly rest: Stroke;
  /** `dimmers` are indexes into `rest`. */
  readonly lights: readonly { readonly dimmers: readonly number[]; readonly settings: Channels }[];
}

/** The lights of a rig that can change unseen. The settings of a light are its position, colour and beam. */
export class Movers {
  readonly dimmers: Channels;
  readonly settings: Channels;
  readonly #pages = new Map<number, UniverseLights>();

  constructor(chart: Chart) {
    const byUniverse = new Map<number, { dimmers: Layout; settings: Channels }[]>();
    for (const { dimmers: addresses, parts, colors, beam = [], wheels = [] } of chart.lamps) {
      const dimmers = layoutOn(addresses, parts);
      const settings = channelsOf([layoutOn([...colors, ...beam, ...wheels])]).without(channelsOf([dimmers]));
      if (dimmers.slots.length === 0 || settings.isEmpty) continue;
      const universe = realUniverse(universeOf(dimmers.slots[0]));
      getOrMake(byUniverse, universe, () => []).push({ dimmers, settings });
    }
    for (const [universe, all] of byUniverse) {
      const { layout, rest } = chart.traitsOf(unite(all.map(({ dimmers }) => dimmers)));
      const indexesOf = ({ slots }: Layout): number[] => Array.from(slots, (slot) => indexOf(layout, slot));
      const lights = all.map(({ dimmers, settings }) => ({ dimmers: indexesOf(dimmers), settings }));
      this.#pages.set(universe, { rest: { layout, values: rest }, lights });
    }
    const lights = [...byUniverse.values()].flat();
    this.dimmers = channelsOf(lights.map(({ dimmers }) => dimmers));
    this.settings = unionOf(lights.map(({ settings }) => settings));
  }

  /** The settings of the lights of a universe whose dimmers are all down in `strokes`, and not among `unsure`. */
  darkIn(universe: number, strokes: readonly Stroke[], unsure: Channels): Channels {
    const { rest, lights } = this.#pages.get(universe)!;
    const { layout } = rest;
    const levels = sample([rest, ...strokes], layout);
    const isDown = (i: number): boolean => lightOf(layout, i, levels[i]) === 0 && !unsure.has(layout.slots[i]);
    const dark = lights.filter(({ dimmers }) => dimmers.every(isDown));
    return NO_CHANNELS.withAreas(dark.flatMap(({ settings }) => settings.universes()));
  }
}
