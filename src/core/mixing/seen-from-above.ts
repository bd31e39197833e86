import { channelsOf } from '../levels/channels.js';
import { onlyOn, valuesOf, wholePart, type Coverage, type Stroke } from '../levels/stroke.js';
import type { Chart } from './chart.js';

/**
 * What a scene starts from, if it lies over strokes that go on showing. Where those let lower layers through, the scene
 * starts with no cover at all. With their own cover, the two together would cover twice as much. It starts with none on the
 * virtual dimmers there either, or a master of its own would dim the light beneath it at once. Nor on the colours under
 * such a virtual dimmer, which would else be lit by more of its open rest.
 */
export function seenFromAbove(strokes: readonly Stroke[], chart: Chart): Stroke[] {
  const partials = strokes.filter(({ partial }) => partial);
  const sheer = channelsOf(partials).without(channelsOf(partials.map(wholePart)));
  const undriven = sheer.isEmpty ? sheer : sheer.dimmers().within(chart.virtualDimmers).without(channelsOf(strokes));
  const dimmers = undriven.layouts().map((layout) => {
    const values = chart.restOn(layout);
    return { layout, values, partial: { own: values, cover: new Float64Array(values.length) } };
  });
  const colors = onlyOn(strokes, sheer.dimmed()).map((stroke) => {
    const values = valuesOf(stroke);
    const own = stroke.partial?.own ?? values;
    return { layout: stroke.layout, values, partial: { own, cover: new Float64Array(values.length) } };
  });
  const floored = ({ own, cover }: Coverage): Coverage => ({ own, cover: cover.map(Math.floor) });
  return [
    ...dimmers,
    ...strokes.map((stroke) => (stroke.partial ? { ...stroke, partial: floored(stroke.partial) } : stroke)),
    ...colors,
  ];
}
