import { sample } from '../levels/sample.js';
import type { Stroke } from '../levels/stroke.js';
import type { Traits } from './chart.js';
import type { Column } from './columns.js';
import type { PageSheet } from './sheet.js';

const [NOBODY, SEVERAL] = [-1, -2];

/**
 * A timeline inside a timeline has already weighed its colours by their light, and no longer says which entry gave which.
 * So where such a sheet alone drives both a slot and its partner, a new blend must keep its levels. This puts them back.
 */
export function keepBlended(
  { values }: Stroke,
  sheets: readonly PageSheet[],
  columns: readonly Column[],
  { layout, partners }: Traits,
): void {
  const isBlended = ({ opacity, strokes }: PageSheet): boolean =>
    opacity === 1 && strokes.some(({ partial }) => partial);
  if (!partners || !sheets.some(isBlended)) return;
  const owners = new Int32Array(values.length).fill(NOBODY);
  for (const { sheet, indexes, levels } of columns) {
    const owner = sheets.indexOf(sheet);
    indexes.forEach((at, i) => levels[i] >= 0 && (owners[at] = owners[at] === NOBODY ? owner : SEVERAL));
  }
  sheets.forEach((sheet, owner) => {
    if (!isBlended(sheet)) return;
    sample(sheet.strokes, layout).forEach((level, i) => {
      if (owners[i] === owner && owners[partners[i]] === owner && !layout.parts?.has(layout.slots[i]))
        values[i] = level;
    });
  });
}
