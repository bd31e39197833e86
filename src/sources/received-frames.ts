import { CHANNELS, slotOf, universeOf } from '../core/levels/address.js';
import { frameOf, type Frame } from '../core/levels/frame.js';
import type { Layout } from '../core/levels/layout.js';
import type { Look } from '../core/levels/look.js';
import type { ReceivedBytes, ReceivedStrokes } from '../core/received-bytes.js';

/** One universe's levels. They are parsed when first read, which for most packets is never. */
interface Leaf extends ReceivedBytes {
  look?: Look;
}

/** Sixteen branches at each of four levels, chosen by the hexadecimal digits of a universe. */
type Tree = readonly (Tree | Leaf | undefined)[];
const TOP_SHIFT = 12;

/**
 * Makes frames of received universes. Each holds every universe so far, so that skipping one loses nothing; they share
 * all of their tree but the paths that changed, so that the cost of a packet does not grow with the universes.
 */
export class ReceivedFrames {
  readonly #layouts = new Map<number, Layout>();
  readonly #source = {};
  #tree: Tree = [];
  #hasNews = false;
  #vacated: number[] = [];

  /** Gives a universe new levels, or with none lets it go. */
  set(universe: number, slots: Uint8Array | undefined): void {
    const layout = this.#layouts.get(universe) ?? universeLayout(universe);
    this.#layouts.set(universe, layout);
    this.#tree = withLeaf(this.#tree, universe, slots && { universe, layout, slots }, TOP_SHIFT);
    this.#hasNews = true;
    if (!slots) this.#vacated.push(universe);
  }

  /** A frame, if anything was set since the last. */
  take(time: number): Frame | undefined {
    if (!this.#hasNews) return undefined;
    this.#hasNews = false;
    const tree = this.#tree;
    const strokes: ReceivedStrokes = (low = 0, high = Infinity): Look[] =>
      low > high
        ? []
        : leavesOf(tree, universeOf(Math.max(low, 0)), high === Infinity ? high : universeOf(high)).map(lookOf);
    strokes.received = () => leavesOf(tree, 0, Infinity);
    if (this.#vacated.length === 0)
      return frameOf({ time, millis: time, isEndState: false, strokes, source: this.#source });
    const vacated = this.#vacated.splice(0).sort((a, b) => a - b);
    const released = { slots: new Int32Array(vacated.length * CHANNELS) };
    vacated.forEach((universe, i) => released.slots.set(this.#layouts.get(universe)!.slots, i * CHANNELS));
    return frameOf({ time, millis: time, isEndState: false, strokes, released, vacated });
  }
}

/** All 512 channels of one universe. */
export function universeLayout(universe: number): Layout {
  return { slots: Int32Array.from({ length: CHANNELS }, (_, i) => slotOf(universe, i + 1)) };
}

function withLeaf(tree: Tree, universe: number, leaf: Leaf | undefined, shift: number): Tree {
  const copy = tree.slice();
  const digit = (universe >> shift) & 15;
  copy[digit] = shift === 0 ? leaf : withLeaf((tree[digit] ?? []) as Tree, universe, leaf, shift - 4);
  return copy;
}

function leavesOf(root: Tree, lowest: number, highest: number): Leaf[] {
  const leaves: Leaf[] = [];
  const visit = (tree: Tree, base: number, shift: number): void =>
    tree.forEach((branch, digit) => {
      const first = base + (digit << shift);
      if (!branch || first > highest || first + (1 << shift) <= lowest) return;
      if (shift > 0) visit(branch as Tree, first, shift - 4);
      else leaves.push(branch as Leaf);
    });
  visit(root, 0, TOP_SHIFT);
  return leaves;
}

function lookOf(leaf: Leaf): Look {
  if (!leaf.look) {
    leaf.look = { layout: leaf.layout, values: new Float64Array(CHANNELS) };
    leaf.look.values.set(leaf.slots);
  }
  return leaf.look;
}
