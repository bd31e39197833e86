import { isDimmerUniverse } from '../levels/address.js';
import { layoutOfArea } from '../levels/areas.js';
import { areSame, cover, inEither, overlap, type Bits } from '../levels/bits.js';
import type { Area, Layout } from '../levels/layout.js';
import { newValues } from '../levels/new-values.js';
import { PackedLook } from '../levels/packed-look.js';
import { newStroke, sliceOf, type Stroke } from '../levels/stroke.js';
import { WHOLE, type BlendRule, type PageSheet } from './sheet.js';

/** The part of a layer's stroke that lies in one universe. A page has a list of these, from the lowest up. */
export interface Piece {
  stroke: Stroke;
  area: Area;
  /** Tells the layers apart. */
  layer: number;
  /** Whether it is the first of its layer. Layers that come or go elsewhere change `layer`, but not this. */
  isFirst: boolean;
  opacity: number;
  changedAt?: Float64Array;
}

const isOpaque = ({ stroke, opacity }: Piece): boolean => opacity === 1 && !stroke.partial && !stroke.isImplied;
/** A page has a universe's channels, and its virtual dimmers. */
const halfOf = ({ area }: Piece): number => (isDimmerUniverse(area.universe) ? 1 : 0);

/** Leaves out the pieces that opaque ones above them cover wholly. */
export function withoutHidden(pieces: readonly Piece[]): readonly Piece[] {
  if (pieces.length === 1) return pieces;
  const hiding: (Bits | undefined)[] = [undefined, undefined];
  const showing: Piece[] = [];
  /** Within a layer, a partial stroke takes the place of an opaque one, and the layers below then show again. */
  let partialLayer = -1;
  for (let i = pieces.length - 1; i >= 0; i--) {
    const piece = pieces[i];
    const above = hiding[halfOf(piece)];
    if (above && !piece.stroke.isImplied && cover(above, piece.area.bits)) continue;
    if (piece.stroke.partial) partialLayer = piece.layer;
    if (i > 0 && isOpaque(piece) && piece.layer !== partialLayer)
      hiding[halfOf(piece)] = inEither(above, piece.area.bits);
    showing.push(piece);
  }
  return showing.reverse();
}

/**
 * Whether there is nothing to blend: all the pieces are opaque, and no two of them meet. With `areOverRest`, a partial
 * stroke may stay as it is too, since its values already lie over the right rest.
 */
export function lieApart(pieces: readonly Piece[], areOverRest: boolean): boolean {
  const taken: (Bits | undefined)[] = [undefined, undefined];
  for (let i = 0; i < pieces.length; i++) {
    const piece = pieces[i];
    const below = taken[halfOf(piece)];
    if (!(areOverRest ? piece.opacity === 1 : isOpaque(piece)) || (below && overlap(below, piece.area.bits)))
      return false;
    if (i + 1 < pieces.length) taken[halfOf(piece)] = inEither(below, piece.area.bits);
  }
  return true;
}

/** The pieces cut from their strokes, layer by layer. */
export function sheetsOf(pieces: readonly Piece[]): PageSheet[] {
  const sheets: PageSheet[] = [];
  for (let i = 0; i < pieces.length; i++) {
    const { stroke, area, layer, opacity, changedAt } = pieces[i];
    if (i === 0 || layer !== pieces[i - 1].layer) sheets.push({ strokes: [], opacity, changedAt });
    sheets[sheets.length - 1].strokes.push(sliceOf(stroke, area));
  }
  return sheets;
}

/**
 * Two plain pieces on the same channels that together cover them wholly are simply a fade from one to the other. That is
 * most of a cross-fade between scenes, and it needs no array of its own.
 */
export function asFade(pieces: readonly Piece[], rule: BlendRule): Stroke | undefined {
  if (pieces.length !== 2 || rule === 'highest' || rule === 'latest') return undefined;
  const lower = pieces[0];
  const upper = pieces[1];
  const isWhole = rule === 'crossfade' ? lower.opacity + upper.opacity >= WHOLE : lower.opacity === 1;
  if (!isWhole || !arePlainTwins(lower, upper)) return undefined;
  const layout = layoutOfArea(upper.stroke.layout, upper.area);
  return (
    packedBlend(lower, upper, layout, upper.opacity) ??
    newStroke({ layout, values: levelsOf(upper), from: levelsOf(lower), progress: upper.opacity })
  );
}

/** Two opaque pieces on the same channels, such as two effects on a wall of pixels, need no weights if the highest wins. */
export function asHighest(pieces: readonly Piece[]): Stroke | undefined {
  if (pieces.length !== 2) return undefined;
  const lower = pieces[0];
  const upper = pieces[1];
  if (lower.opacity !== 1 || upper.opacity !== 1 || !arePlainTwins(lower, upper)) return undefined;
  const layout = layoutOfArea(upper.stroke.layout, upper.area);
  return packedBlend(lower, upper, layout) ?? { layout, values: higherOf(levelsOf(lower), levelsOf(upper)) };
}

function packedBlend(lower: Piece, upper: Piece, layout: Layout, progress?: number): PackedLook | undefined {
  const below = componentsOf(lower);
  const above = below && componentsOf(upper);
  return above && new PackedLook(layout, above, below, progress);
}

const levelsOf = ({ stroke, area }: Piece): Float64Array => stroke.values.subarray(area.start, area.end);
const componentsOf = ({ stroke, area }: Piece): Uint16Array | undefined =>
  stroke instanceof PackedLook && !stroke.lower ? stroke.components.subarray(area.start, area.end) : undefined;

function higherOf(a: Float64Array, b: Float64Array): Float64Array {
  const values = newValues(a.length);
  for (let i = 0; i < values.length; i++) values[i] = a[i] > b[i] ? a[i] : b[i];
  return values;
}

/** Whether two pieces are of different layers, on the same channels, and no more than levels. */
function arePlainTwins(lower: Piece, upper: Piece): boolean {
  if (lower.layer === upper.layer || !isPlain(lower.stroke) || !isPlain(upper.stroke)) return false;
  return lower.area.universe === upper.area.universe && areSame(lower.area.bits, upper.area.bits);
}

function isPlain({ layout, from, partial, isImplied }: Stroke): boolean {
  return !from && !partial && !isImplied && !layout.pairs && !layout.snaps && !layout.parts;
}
