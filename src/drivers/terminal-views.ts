/** Turns each write into the text that brings the screen up to date. */
export type View = (universes: ReadonlyMap<number, Uint8Array>) => string;

/** A line for each universe that changed, with the channels that did: `2/1=255 2/17=128`. */
export function linesView(): View {
  const shown = new Map<number, Uint8Array>();
  return (universes) => {
    let text = '';
    for (const [universe, levels] of universes) {
      const before = shown.get(universe);
      const changes: string[] = [];
      levels.forEach((level, index) => {
        if (level !== (before?.[index] ?? 0)) changes.push(`${label(universe, index)}=${level}`);
      });
      if (changes.length > 0) text += `${changes.join(' ')}\n`;
      shown.set(universe, Uint8Array.from(levels));
    }
    return text;
  };
}

/**
 * A bar for each channel that has been above 0, drawn over the last picture. The cursor is never hidden, so no way of
 * ending the process can leave it so.
 */
export function barsView(window: { readonly columns?: number; readonly rows?: number }, hasColour: boolean): View {
  /** For each universe, its levels, with UNUSED for the channels that have no bar. */
  const rig = new Map<number, Int16Array>();
  let barCount = 0;
  let drawnLines = 0;

  return (universes) => {
    for (const [universe, levels] of universes) {
      const known = rig.get(universe) ?? new Int16Array(levels.length).fill(UNUSED);
      rig.set(universe, known);
      for (let index = 0; index < levels.length; index++) {
        if (known[index] === UNUSED && levels[index] === 0) continue;
        if (known[index] === UNUSED) barCount++;
        known[index] = levels[index];
      }
    }
    // One column and one row stay free: a picture that wraps or scrolls cannot be drawn over.
    const width = Math.max(1, (window.columns || 80) - 1);
    const height = Math.max(1, (window.rows || 24) - 1);
    const lines = layOut(rig, barCount, width, height).map((line) => line.slice(0, width));
    const rewind = drawnLines > 0 ? `\r\x1b[${drawnLines}A` : '';
    drawnLines = lines.length;
    if (lines.length === 0) return '';
    const picture = lines.map((line) => `${line}${ERASE_REST_OF_LINE}\n`).join('');
    return rewind + (hasColour ? picture.replace(/[█-▏]+/g, AMBER) : picture) + ERASE_BELOW;
  };
}

const UNUSED = -1;
const ERASE_REST_OF_LINE = '\x1b[K';
const ERASE_BELOW = '\x1b[J';
const AMBER = '\x1b[33m$&\x1b[39m';
const EIGHTHS = ['', '▏', '▎', '▍', '▌', '▋', '▊', '▉'];
const MIN_CELL_WIDTH = 24;
const MAX_CELL_WIDTH = 76;

/** The bars in as few columns as the height allows, and a count of those that do not fit. */
function layOut(rig: ReadonlyMap<number, Int16Array>, barCount: number, width: number, height: number): string[] {
  const maxColumns = Math.max(1, Math.floor(width / MIN_CELL_WIDTH));
  const columns = Math.min(maxColumns, Math.ceil(barCount / height));
  const bars = firstBars(rig, barCount > columns * height ? columns * (height - 1) : barCount);
  const labelWidth = Math.max(3, ...bars.map(([name]) => name.length));
  const cellWidth = Math.min(MAX_CELL_WIDTH, Math.floor(width / columns));
  const barWidth = Math.max(0, cellWidth - labelWidth - ' 255  '.length);
  const rows = Math.ceil(bars.length / columns);
  const lines: string[] = [];
  bars.forEach(([name, level], index) => {
    const cell = `${name.padStart(labelWidth)} ${String(level).padStart(3)} ${bar(level, barWidth)} `;
    lines[index % rows] = (lines[index % rows] ?? '') + cell;
  });
  if (bars.length < barCount) lines.push(`and ${barCount - bars.length} more`);
  return lines;
}

function firstBars(rig: ReadonlyMap<number, Int16Array>, count: number): [name: string, level: number][] {
  const bars: [string, number][] = [];
  for (const [universe, levels] of [...rig].sort(([a], [b]) => a - b)) {
    for (let index = 0; index < levels.length && bars.length < count; index++) {
      if (levels[index] !== UNUSED) bars.push([label(universe, index), levels[index]]);
    }
  }
  return bars;
}

function bar(level: number, width: number): string {
  const eighths = Math.ceil((level * width * 8) / 255);
  return ('█'.repeat(Math.floor(eighths / 8)) + EIGHTHS[eighths % 8]).padEnd(width, '·');
}

function label(universe: number, index: number): string {
  return universe === 1 ? `${index + 1}` : `${universe}/${index + 1}`;
}
