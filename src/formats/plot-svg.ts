import { parseAddress, type Address } from '../core/levels/address.js';
import { check, checkInteger, checkOptions } from '../core/check.js';
import { endedLayouts, recipeOf, type Frame } from '../core/levels/frame.js';
import { hasSlot } from '../core/levels/layout.js';
import { textEndingAt, textWidth } from './svg-text.js';

/** Options of `plotSvg`. */
export interface PlotOptions {
  /** Up to 64 channels or 16-bit pairs: a list, or an object from label to address. */
  readonly channels: readonly Address[] | Readonly<Record<string, Address>>;
  /** In pixels. Default 800. */
  readonly width?: number;
}

interface Point {
  readonly time: number;
  readonly share: number;
  readonly isEndState: boolean;
}

const [MAX_CHANNELS, MAX_POINTS] = [64, 10_000_000];
const [MIN_LEFT, MIN_RIGHT, LANE, GAP, AXIS] = [100, 24, 48, 14, 22];
/** Between a label and its lane. */
const PADDING = 12;

/**
 * An SVG picture of channels over time, a lane each, with a dot where a step ends on that channel.
 *
 * @example writeFileSync('show.svg', plotSvg(render(show), { channels: { wash: 1, pan: '5+6' } }))
 */
export function plotSvg(frames: Iterable<Frame>, options: PlotOptions): string {
  checkOptions('plotSvg', options, ['channels', 'width']);
  const { channels = [], width = 800 } = options;
  const labelled = Object.entries(channels).map(([key, address]) => ({
    label: Array.isArray(channels) ? String(address) : key,
    address,
  }));
  checkInteger('number of channels to plot', labelled.length, 1, MAX_CHANNELS);
  checkInteger('width of a plot', width, 200, 100_000);

  const lanes = trace(
    frames,
    labelled.map(({ address }) => address),
  );
  const [start, end] = [lanes[0][0]?.time ?? 0, lanes[0].at(-1)?.time ?? 0];
  const times = timeMarks(start, end);
  // The margins grow to hold their text, but the lanes keep their share of the picture.
  const widest = Math.max(...labelled.map(({ label }) => textWidth(label)));
  const left = Math.max(MIN_LEFT, Math.min(widest + PADDING, Math.floor(width / 2)));
  const right = Math.max(MIN_RIGHT, textWidth(String(times.at(-1))) / 2);
  const xOf = (time: number): number =>
    Math.round((left + ((time - start) / (end - start || 1)) * (width - left - right)) * 2) / 2;
  const height = lanes.length * (LANE + GAP) + GAP + AXIS;
  const marks = times.map(
    (time) =>
      `<path d="M${xOf(time)} ${GAP}V${height - AXIS - GAP}" stroke="#2b313b"/><text x="${xOf(time)}" y="${height - GAP}" text-anchor="middle">${time}</text>`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="sans-serif" font-size="12" fill="#aab2c0">`,
    '<rect width="100%" height="100%" fill="#14171c"/>',
    ...marks,
    ...labelled.map(({ label }, index) => textEndingAt(label, left - PADDING, bottomOf(index) - LANE / 2 + 4)),
    ...lanes.map((points, index) => drawLane(points, index, xOf)),
    '</svg>\n',
  ].join('\n');
}

function trace(frames: Iterable<Frame>, addresses: readonly Address[]): Point[][] {
  const parsed = addresses.map(parseAddress);
  const lanes = addresses.map((): Point[] => []);
  for (const frame of frames) {
    const count = lanes[0].length * lanes.length;
    check(count < MAX_POINTS, 'number of points to plot', count, 'fewer: plot less time, or at a lower fps');
    const ended = endedLayouts(recipeOf(frame)) ?? [];
    lanes.forEach((points, i) => {
      const share = (frame.get(addresses[i]) ?? NaN) / (parsed[i].fine === undefined ? 255 : 65_535);
      points.push({
        time: frame.time,
        share: Number.isNaN(share) ? (points.at(-1)?.share ?? 0) : share,
        isEndState: ended.some((layout) => hasSlot(layout, parsed[i].slot)),
      });
    });
  }
  return lanes;
}

/** A level stays until the next frame, as on the wire, so the line is made of steps. A dense show draws each upright once. */
function drawLane(points: readonly Point[], index: number, xOf: (time: number) => number): string {
  const bottom = bottomOf(index);
  const color = `hsl(${(200 + index * 137) % 360},80%,65%)`;
  const columns = new Map<number, { low: number; high: number; last: number }>();
  const dots = new Set<string>();
  points.forEach(({ time, share, isEndState }) => {
    const x = xOf(time);
    const y = Math.round((bottom - share * LANE) * 10) / 10;
    const { low = y, high = y } = columns.get(x) ?? {};
    columns.set(x, { low: Math.min(low, y), high: Math.max(high, y), last: y });
    if (isEndState) dots.add(`<circle cx="${x}" cy="${Math.round(y)}" r="2.5"/>`);
  });
  const steps = [...columns].map(
    ([x, { low, high, last }], i) =>
      `${i === 0 ? `M${x} ${last}` : `H${x}`}${low === high ? '' : `V${low}V${high}`}V${last}`,
  );
  return `<path d="${steps.join('')}" fill="none" stroke="${color}" stroke-width="1.5"/><g fill="${color}">${[...dots].join('')}</g>`;
}

function bottomOf(lane: number): number {
  return (lane + 1) * (LANE + GAP);
}

/** Round times, a few to a plot. */
function timeMarks(start: number, end: number): number[] {
  if (!(end > start)) return [start];
  const power = 10 ** Math.floor(Math.log10((end - start) / 4));
  const step = power * ([5, 2].find((factor) => (end - start) / (power * factor) >= 4) ?? 1);
  const first = Math.ceil(start / step);
  return Array.from({ length: Math.floor(end / step) - first + 1 }, (_, i) =>
    Number(((first + i) * step).toPrecision(13)),
  );
}
