import { MAX_UNIVERSE, universeKey } from './address.js';
import type { UniverseRange } from '../universe-range.js';

/** A tree of three levels, with 64 branches at each. A universe's virtual dimmers stand beside it. */
type Node = readonly unknown[];
const [TOP_SHIFT, BITS, DIGIT] = [12, 6, 63];
const NO_NODE: Node = [];

export const ALL_UNIVERSES: UniverseRange = { first: 1, last: MAX_UNIVERSE };

/**
 * A value for each of some universes, real or of virtual dimmers. It never changes. A changed copy shares nearly all of
 * it, so each frame can keep its own, and a change costs the same however many universes there are.
 */
export class UniverseMap<T extends object> {
  readonly #root: Node;
  readonly size: number;
  #values?: readonly T[];

  constructor(root = NO_NODE, size = 0) {
    this.#root = root;
    this.size = size;
  }

  get(universe: number): T | undefined {
    return leafAt(this.#root, universeKey(universe)) as T | undefined;
  }

  /** A copy with another value for one universe, or with none. */
  with(universe: number, value: T | undefined): UniverseMap<T> {
    return this.changed((draft) => draft.set(universe, value));
  }

  /** A copy with any number of changes. It is this map itself if there are none. */
  changed(change: (draft: Draft<T>) => void): UniverseMap<T> {
    const draft = new Draft<T>(this.#root, this.size);
    change(draft);
    return draft.root === this.#root ? this : new UniverseMap(draft.root, draft.size);
  }

  /** Those of a range of real universes, and of their virtual dimmers. */
  values(range = ALL_UNIVERSES): readonly T[] {
    if (range === ALL_UNIVERSES && this.#values) return this.#values;
    const values: T[] = [];
    const [low, high] = [range.first * 2, range.last * 2 + 1];
    const visit = (node: Node, base: number, shift: number): void => {
      const last = Math.min((high - base) >> shift, node.length - 1);
      for (let digit = Math.max((low - base) >> shift, 0); digit <= last; digit++) {
        if (node[digit] === undefined) continue;
        if (shift === 0) values.push(node[digit] as T);
        else visit(node[digit] as Node, base + (digit << shift), shift - BITS);
      }
    };
    visit(this.#root, 0, TOP_SHIFT);
    return range === ALL_UNIVERSES ? (this.#values = values) : values;
  }

  /** Tells of each universe that has another value in an earlier map. The work grows only with the changes. */
  compare(earlier: UniverseMap<T>, tell: (now: T | undefined, before: T | undefined) => void): void {
    const visit = (now = NO_NODE, before = NO_NODE, shift: number): void => {
      for (let digit = 0; digit < now.length || digit < before.length; digit++) {
        if (now[digit] === before[digit]) continue;
        if (shift === 0) tell(now[digit] as T | undefined, before[digit] as T | undefined);
        else visit(now[digit] as Node | undefined, before[digit] as Node | undefined, shift - BITS);
      }
    };
    visit(this.#root, earlier.#root, TOP_SHIFT);
  }
}

export const NO_UNIVERSES = new UniverseMap<never>();

/** A map while it is being changed. Neighbouring changes copy the nodes above them only once. */
export class Draft<T> {
  root: Node;
  size: number;
  /** The nodes that were copied last, at each level. These are its own to write to. */
  #copies: (Node | undefined)[] = [undefined, undefined, undefined];

  constructor(root: Node, size: number) {
    this.root = root;
    this.size = size;
  }

  get(universe: number): T | undefined {
    return leafAt(this.root, universeKey(universe)) as T | undefined;
  }

  set(universe: number, value: T | undefined): void {
    const key = universeKey(universe);
    const old = leafAt(this.root, key);
    if (old === value) return;
    this.size += (value === undefined ? 0 : 1) - (old === undefined ? 0 : 1);
    const root = (this.root = this.#own(this.root, 0));
    const branch = (root[key >> TOP_SHIFT] = this.#own(root[key >> TOP_SHIFT], 1));
    const twig = (branch[(key >> BITS) & DIGIT] = this.#own(branch[(key >> BITS) & DIGIT], 2));
    twig[key & DIGIT] = value;
  }

  #own(node: unknown = NO_NODE, level: number): unknown[] {
    return (node === this.#copies[level] ? node : (this.#copies[level] = (node as Node).slice())) as unknown[];
  }
}

function leafAt(root: Node, key: number): unknown {
  const branch = root[key >> TOP_SHIFT] as Node | undefined;
  return (branch?.[(key >> BITS) & DIGIT] as Node | undefined)?.[key & DIGIT];
}
