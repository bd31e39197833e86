import { allocator } from '../core/allocator.js';
import { CHANNELS, offsetOf, realUniverse, undriven, universeOf } from '../core/levels/address.js';
import { areasOf } from '../core/levels/areas.js';
import { cover, hasBit, inEither, inFirstOnly, type Bits } from '../core/levels/bits.js';
import type { Recipe } from '../core/levels/frame.js';
import type { Area, Layout } from '../core/levels/layout.js';
import { Newest } from '../core/levels/newest.js';
import type { ReceivedLook, ReceivedStrokes } from '../core/levels/received-bytes.js';
import { NO_REST, type Rest } from '../core/levels/rest.js';
import { matchWidths } from '../core/levels/sample.js';
import type { Stroke } from '../core/levels/stroke.js';
import { ByUniverse } from './by-universe.js';
import { paint, type Canvas } from './paint.js';

/** Past this many streams waiting to be rendered, they are rendered now. */
const MAX_WAITING = 16_384;
/** Past this many, they are rendered at the next tick that brings a new one, since most will have finished. */
const MAX_KEPT = 32;
/** A stroke of up to this many channels is painted sooner than it is found to stand still. */
const SMALL = 32;

/** What goes dark: every channel, or the dimmers of a layout. */
export type Blackout = 'all' | Layout;

export interface StageUniverse {
  readonly number: number;
  readonly bytes: Uint8Array;
  /** The channels that a stream drives, and those that have ever been at rest. */
  driven?: Bits;
  rested?: Bits;
  /** The area that was last noted as driven. */
  noted?: Area;
  /** Its bytes at rest, once a frame has told them. */
  rest?: Uint8Array;
  /** Which of its channels have been driven as halves of a pair, as a layout has it. */
  pairs?: Int16Array;
  /** The strokes that were last put on it, if nothing has touched it since. */
  holds?: Stroke[];
  /** Likewise, the packet of an input that was last copied to it. */
  packet?: ReceivedLook;
  /** While a frame is compared with those: how many strokes it has here, and whether any is another. */
  count: number;
  isStale: boolean;
  isTouched: boolean;
  isVacated: boolean;
}

/** The newest levels, as bytes. A frame is rendered only when the bytes are wanted, unless a newer one replaces it. */
export class Stage {
  readonly #onError: (thrown: unknown) => void;
  readonly #first: number;
  readonly #last: number;
  readonly #universes = new ByUniverse<StageUniverse>();
  readonly #allocate = allocator();
  readonly #waiting = new Newest();
  /** The tiles of home that it has learnt, and the last rest that a frame had. */
  readonly #knownHome = new WeakSet<Stroke>();
  #rest = NO_REST;
  /** What the frames that are being rendered have let go. */
  readonly #released: { universe: StageUniverse; bits: Bits }[] = [];
  /** The tick that last brought a new stream. */
  #lastBirth = NaN;
  #touched: StageUniverse[] = [];

  /** Universes outside `first` to `last` are left out. Rendering can run a user's easing, which can throw. */
  constructor(onError: (thrown: unknown) => void, first = 1, last = Infinity) {
    this.#onError = onError;
    this.#first = first;
    this.#last = last;
  }

  get isRendered(): boolean {
    return this.#waiting.size === 0;
  }

  /** Whether `takeTouched` could have anything to give. */
  get hasNews(): boolean {
    return this.#waiting.size > 0 || this.#touched.length > 0;
  }

  add(recipe: Recipe): void {
    if (!this.#waiting.has(recipe)) {
      const tick = recipe.tickMillis ?? recipe.millis;
      if (this.#waiting.size >= MAX_KEPT && tick !== this.#lastBirth) this.render();
      this.#lastBirth = tick;
    }
    this.#waiting.add(recipe);
    // Nothing will replace a frame with no source. But an end state waits, in case an earlier one is still to come.
    const isFinal = !recipe.source && recipe.tickMillis === undefined;
    if (isFinal || this.#waiting.size > MAX_WAITING || this.#waiting.lasting > MAX_KEPT) this.render();
  }

  /** The universes painted since the last call. */
  takeTouched(): StageUniverse[] {
    this.render();
    const touched = this.#touched;
    this.#touched = [];
    for (const universe of touched) universe.isTouched = false;
    return touched;
  }

  /** A universe as last rendered, counting it as touched. */
  touch(number: number): StageUniverse | undefined {
    if (realUniverse(number) < this.#first || realUniverse(number) > this.#last) return undefined;
    let universe = this.#universes.get(number);
    if (!universe) {
      universe = {
        number,
        bytes: this.#allocate(new Uint8Array(CHANNELS).fill(undriven(number))),
        driven: undefined,
        noted: undefined,
        rested: undefined,
        rest: undefined,
        pairs: undefined,
        holds: undefined,
        packet: undefined,
        count: 0,
        isStale: false,
        isTouched: false,
        isVacated: false,
      };
      this.#universes.set(number, universe);
    }
    this.#noteTouched(universe);
    universe.holds = universe.packet = undefined;
    return universe;
  }

  pairsOf(number: number): Int16Array | undefined {
    return this.#universes.get(number)!.pairs;
  }

  /** Whether an input has let go of a universe, and nothing has driven it since. */
  isVacant(universe: StageUniverse): boolean {
    universe.isVacated &&= !universe.driven;
    return universe.isVacated;
  }

  /** Only in the universes that a frame has reached. */
  blackOut(blackout: Blackout): void {
    this.render();
    if (blackout === 'all') return this.#universes.values().forEach(({ number }) => this.touch(number)?.bytes.fill(0));
    const values = Float64Array.from(blackout.slots, (slot) => blackout.parts?.get(slot)?.dark ?? 0);
    paint(
      { layout: blackout, values },
      ({ universe }) => this.#universes.get(realUniverse(universe)) && this.touch(universe)?.bytes,
    );
  }

  /** The bytes on a layout, joined where it has 16-bit pairs; NaN where nothing was ever driven. */
  sample(layout: Layout): Float64Array {
    this.render();
    const values = new Float64Array(layout.slots.length);
    layout.slots.forEach((slot, i) => {
      const universe = this.#universes.get(universeOf(slot));
      const isSeen = [universe?.driven, universe?.rested].some((bits) => bits && hasBit(bits, offsetOf(slot)));
      values[i] = isSeen ? universe!.bytes[offsetOf(slot)] : NaN;
    });
    if (layout.pairs) matchWidths(values, new Int16Array(values.length), layout);
    return values;
  }

  render(): void {
    if (this.isRendered) return;
    for (const recipe of this.#waiting.take()) {
      try {
        this.#paint(recipe);
      } catch (thrown) {
        this.#onError(thrown);
      }
    }
    // Only now, as a frame after a seek lets go of every channel and then drives most of them again.
    if (this.#released.length > 0) this.#released.splice(0).forEach(({ universe, bits }) => toRest(universe, bits));
  }

  #paint({ released, vacated, rest, strokes }: Recipe): void {
    released?.universes().forEach(({ universe, bits }) => this.#release(universe, bits));
    vacated?.forEach((number) => this.#vacate(number));
    if (rest) this.#learn(rest());
    const { received }: ReceivedStrokes = strokes;
    if (received) return received.values().forEach((packet) => this.#copy(packet));
    const all = strokes();
    if (all.every(({ from, layout }) => from !== undefined || layout.slots.length <= SMALL)) {
      const onAll: Canvas = (area, layout) => drivenOn(this.touch(area.universe), layout, area);
      all.forEach((stroke) => paint(stroke, onAll));
    } else this.#paintChanges(all);
  }

  #copy(packet: ReceivedLook): void {
    if (this.#universes.get(packet.universe)?.packet === packet) return;
    const universe = this.touch(packet.universe);
    drivenOn(universe, packet.layout, packet.area)?.set(packet.bytes);
    if (universe) universe.packet = packet;
  }

  /** Leaves alone each universe that already holds the very strokes that a frame has for it. */
  #paintChanges(strokes: readonly Stroke[]): void {
    const met: StageUniverse[] = [];
    strokes.forEach((stroke) => {
      const areas = areasOf(stroke.layout);
      for (let i = 0; i < areas.length; i++) this.#meet(areas[i].universe, stroke, met);
    });
    met.forEach((universe) => {
      const holds = universe.holds!;
      if (holds.length > universe.count) {
        holds.length = universe.count;
        universe.isStale = true;
      }
      universe.count = 0;
      if (universe.isStale) this.#noteTouched(universe);
    });
    const onStale: Canvas = (area, layout) => {
      const universe = this.#universes.get(area.universe);
      return universe?.isStale ? drivenOn(universe, layout, area) : undefined;
    };
    strokes.forEach((stroke) => paint(stroke, onStale));
    met.forEach((universe) => (universe.isStale = false));
  }

  #meet(number: number, stroke: Stroke, met: StageUniverse[]): void {
    const universe = this.#universes.get(number) ?? this.touch(number);
    if (!universe) return;
    if (universe.count === 0) met.push(universe);
    universe.packet = undefined;
    const holds = (universe.holds ??= []);
    if (universe.count === holds.length || holds[universe.count] !== stroke) universe.isStale = true;
    holds[universe.count++] = stroke;
  }

  #noteTouched(universe: StageUniverse): void {
    if (!universe.isTouched) this.#touched.push(universe);
    universe.isTouched = true;
  }

  #release(number: number, bits: Bits): void {
    const universe = this.touch(number);
    if (!universe) return;
    universe.driven &&= inFirstOnly(universe.driven, bits);
    universe.noted = undefined;
    this.#released.push({ universe, bits });
  }

  #vacate(number: number): void {
    const universe = this.touch(number);
    if (universe) universe.isVacated = true;
  }

  #learn(rest: Rest): void {
    const last = this.#rest;
    if (rest === last) return;
    this.#rest = rest;
    rest.home.compare(last.home, (tile) => tile && !this.#knownHome.has(tile) && this.#learnHome(tile));
    rest.idle.compare(last.idle, (idle) => {
      const rested = idle && this.#universes.get(idle.universe)?.rested;
      const universe = idle && !(rested && cover(rested, idle.bits)) ? this.touch(idle.universe) : undefined;
      if (universe) toRest(universe, idle!.bits);
    });
  }

  #learnHome(tile: Stroke): void {
    this.#knownHome.add(tile);
    const [area] = areasOf(tile.layout);
    const universe = this.touch(area.universe);
    if (!universe) return;
    paint(tile, () => (universe.rest ??= new Uint8Array(CHANNELS).fill(undriven(area.universe))));
    notePairs(universe, tile.layout, area);
    toRest(universe, area.bits);
  }
}

/** Notes that an area is driven, and gives the bytes to paint it on. */
function drivenOn(universe: StageUniverse | undefined, layout: Layout, area: Area): Uint8Array | undefined {
  if (universe && universe.noted !== area) {
    universe.driven = inEither(universe.driven, area.bits);
    universe.noted = area;
    notePairs(universe, layout, area);
  }
  return universe?.bytes;
}

function notePairs(universe: StageUniverse, { slots, pairs }: Layout, { start, end }: Area): void {
  if (!pairs) return;
  for (let i = start; i < end; i++)
    if (pairs[i] !== 0) (universe.pairs ??= new Int16Array(CHANNELS))[offsetOf(slots[i])] = pairs[i];
}

/** Puts those of some channels that nothing drives at rest. */
function toRest(universe: StageUniverse, channels: Bits): void {
  const { number, bytes, rest, driven } = universe;
  const bits = inFirstOnly(channels, driven);
  const level = undriven(number);
  universe.rested = inEither(universe.rested, channels);
  if (bits) for (let i = 0; i < CHANNELS; i++) if (hasBit(bits, i)) bytes[i] = rest ? rest[i] : level;
}
