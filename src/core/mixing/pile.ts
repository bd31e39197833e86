import type { Layout } from '../levels/layout.js';
import type { BlendRule } from './blend.js';

/** One layer's numbers for each slot of a layout. NaN, for a slot that it does not drive, fails every comparison. */
export interface Column {
  readonly levels: Float64Array;
  readonly opacity: number;
  /** How far it covers each slot, if not wholly. */
  readonly cover?: Float64Array;
  readonly changedAt?: Float64Array;
}

/** Layers as they are laid on each other: for each slot their level, and how far together they cover it. */
export class Pile {
  readonly own: Float64Array;
  readonly cover: Float64Array;
  readonly #snaps?: Uint8Array;

  constructor({ slots, snaps }: Layout) {
    this.own = new Float64Array(slots.length);
    this.cover = new Float64Array(slots.length);
    this.#snaps = snaps;
  }

  lay(column: Column, rule: BlendRule): void {
    const { levels, opacity } = column;
    if (rule === 'highest' && !column.cover && !this.#snaps) return raiseAll(this.own, this.cover, levels, opacity);
    if (rule === 'highest') for (let i = 0; i < levels.length; i++) this.#raise(i, levels[i], this.#coverOf(column, i));
    else
      for (let i = 0; i < levels.length; i++) this.#over(i, levels[i], this.#coverOf(column, i), rule === 'crossfade');
  }

  /** Each slot has its own order of layers: that in which they changed it. Slots in `isHighest` go to the highest. */
  layByChange(columns: readonly Column[], isHighest?: Uint8Array): void {
    const order: Column[] = [];
    for (let i = 0; i < this.own.length; i++) {
      let count = 0;
      for (const column of columns) {
        if (!(column.levels[i] >= 0)) continue;
        let place = count++;
        for (; place > 0 && order[place - 1].changedAt![i] > column.changedAt![i]; place--)
          order[place] = order[place - 1];
        order[place] = column;
      }
      for (let n = 0; n < count; n++) {
        if (isHighest?.[i]) this.#raise(i, order[n].levels[i], this.#coverOf(order[n], i));
        else this.#over(i, order[n].levels[i], this.#coverOf(order[n], i), false);
      }
    }
  }

  /** A wheel has no half way, so it is taken whole at any opacity. */
  #coverOf({ levels, opacity, cover }: Column, i: number): number {
    return !(levels[i] >= 0) ? 0 : this.#snaps?.[i] ? 1 : cover ? opacity * cover[i] : opacity;
  }

  #raise(i: number, level: number, cover: number): void {
    if (cover === 0) return;
    const below = this.cover[i];
    if (cover > below) {
      this.own[i] = Math.max(level, (this.own[i] * below) / cover);
      this.cover[i] = cover;
    } else this.own[i] = Math.max(this.own[i], cover === below ? level : (level * cover) / below);
  }

  #over(i: number, level: number, cover: number, isShare: boolean): void {
    if (cover === 0) return;
    const below = this.cover[i];
    const total = Math.min(below + cover * (isShare ? 1 : 1 - below), 1);
    this.own[i] = cover >= total ? level : this.own[i] + ((level - this.own[i]) * cover) / total;
    this.cover[i] = total;
  }
}

/** `#raise` for a whole layer at one opacity, which is the usual case, in a loop with no division for each slot. */
function raiseAll(own: Float64Array, covers: Float64Array, levels: Float64Array, cover: number): void {
  let [below, scale] = [cover, 1];
  for (let i = 0; i < levels.length; i++) {
    const level = levels[i];
    if (!(level >= 0)) continue;
    if (covers[i] !== below) {
      below = covers[i];
      scale = cover > below ? below / cover : cover / below;
    }
    if (cover > below) {
      own[i] = level > own[i] * scale ? level : own[i] * scale;
      covers[i] = cover;
    } else if (level * scale > own[i]) own[i] = level * scale;
  }
}
