import { allocator } from '../core/allocator.js';
import { CHANNELS, offsetOf, realUniverse, undriven, universeOf } from '../core/levels/address.js';
import type { Recipe } from '../core/levels/frame.js';
import type { Layout } from '../core/levels/layout.js';
import type { Look } from '../core/levels/look.js';
import { Newest } from '../core/levels/newest.js';
import type { RestLook } from '../core/levels/rest.js';
import { matchWidths } from '../core/levels/sample.js';
import type { ReceivedBytes, ReceivedStrokes } from '../core/received-bytes.js';
import { ByUniverse } from './by-universe.js';
import { fill, paint, type Canvas } from './paint.js';

/** Past this many streams waiting to be rendered, they are rendered now. */
const MAX_WAITING = 16_384;
/** Past this many, they are rendered at the next tick that brings a new one, since most will have finished. */
const MAX_KEPT = 32;
/** A still look of this many channels is not painted again on the universes that hold it. */
const LARGE = 8 * CHANNELS;

/** What is known of a channel. */
const [UNSEEN, AT_REST, DRIVEN] = [0, 1, 2];

export interface StageUniverse {
  readonly number: number;
  readonly bytes: Uint8Array;
  readonly states: Uint8Array;
  /** Its bytes at rest, once a frame has told them. */
  rest?: Uint8Array;
  /** Which of its channels have been driven as halves of a pair, as a layout has it. */
  pairs?: Int16Array;
  /** The packet or large look that was last put on it, if nothing has touched it since. */
  holds?: ReceivedBytes | Look;
  isTouched: boolean;
  isVacated?: boolean;
}

/** The newest levels, as bytes. A frame is rendered only when the bytes are wanted, unless a newer one replaces it. */
export class Stage {
  readonly #onError: (thrown: unknown) => void;
  readonly #first: number;
  readonly #last: number;
  readonly #universes = new ByUniverse<StageUniverse>();
  readonly #allocate = allocator();
  readonly #waiting = new Newest();
  /** Layouts whose channels are known to be marked as driven. */
  #marked = new WeakSet<Layout>();
  readonly #knownRest = new WeakSet<RestLook>();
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
    if (isFinal || this.#waiting.size > MAX_WAITING) this.render();
  }

  /** The universes painted since the last call. */
  takeTouched(): StageUniverse[] {
    this.render();
    const touched = this.#touched;
    this.#touched = [];
    for (const universe of touched) universe.isTouched = false;
    return touched;
  }

  /** A universe's bytes as last rendered, counting it as touched. */
  readonly touch: Canvas = (number) => {
    if (realUniverse(number) < this.#first || realUniverse(number) > this.#last) return undefined;
    let universe = this.#universes.get(number);
    if (!universe) {
      universe = {
        number,
        bytes: this.#allocate(new Uint8Array(CHANNELS).fill(undriven(number))),
        states: new Uint8Array(CHANNELS),
        holds: undefined,
        isTouched: false,
      };
      this.#universes.set(number, universe);
    }
    if (!universe.isTouched) this.#touched.push(universe);
    universe.isTouched = true;
    universe.holds = undefined;
    return universe.bytes;
  };

  pairsOf(number: number): Int16Array | undefined {
    return this.#universes.get(number)!.pairs;
  }

  /** Whether an input has let go of a universe, and nothing has driven it since. */
  isVacant(universe: StageUniverse): boolean {
    universe.isVacated &&= !universe.states.includes(DRIVEN);
    return universe.isVacated ?? false;
  }

  blackOut(): void {
    this.render();
    for (const { number } of this.#universes.values()) this.touch(number)?.fill(0);
  }

  /** The bytes on a layout, joined where it has 16-bit pairs; NaN where nothing was ever driven. */
  sample(layout: Layout): Float64Array {
    this.render();
    const values = new Float64Array(layout.slots.length);
    layout.slots.forEach((slot, i) => {
      const universe = this.#universes.get(universeOf(slot));
      values[i] = universe && universe.states[offsetOf(slot)] !== UNSEEN ? universe.bytes[offsetOf(slot)] : NaN;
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
  }

  #paint({ released, vacated, rest, strokes }: Recipe): void {
    if (released) {
      this.#marked = new WeakSet();
      this.#toRest(released, true);
      for (const number of vacated ?? []) if (this.touch(number)) this.#universes.get(number)!.isVacated = true;
    }
    for (const look of rest?.() ?? []) if (!this.#knownRest.has(look)) this.#learnRest(look);
    const { received }: ReceivedStrokes = strokes;
    if (received) return received().forEach((packet) => this.#copy(packet));
    for (const stroke of strokes()) {
      if (stroke.from || stroke.values.length < LARGE) paint(stroke, this.touch);
      else this.#paintStill(stroke);
      this.#markDriven(stroke.layout);
    }
  }

  /** A large look that stands still, such as the dimmers of a wall under a master, is painted only where it has been lost. */
  #paintStill(look: Look): void {
    const painted: number[] = [];
    paint(look, (number) =>
      this.#universes.get(number)?.holds === look ? undefined : (painted.push(number), this.touch(number)),
    );
    for (const number of painted) {
      const universe = this.#universes.get(number);
      if (universe) universe.holds = look;
    }
  }

  /** An input's frame holds every universe, though most have not changed since its last. */
  #copy(packet: ReceivedBytes): void {
    if (this.#universes.get(packet.universe)?.holds === packet) return;
    const bytes = this.touch(packet.universe);
    if (!bytes) return;
    bytes.set(packet.slots);
    if (packet.slots.length < CHANNELS) bytes.fill(0, packet.slots.length);
    this.#universes.get(packet.universe)!.holds = packet;
    this.#markDriven(packet.layout);
  }

  #markDriven(layout: Layout): void {
    if (this.#marked.has(layout)) return;
    fill(layout, DRIVEN, (number) => this.#universes.get(number)?.states);
    this.#notePairs(layout);
    this.#marked.add(layout);
  }

  #learnRest(look: RestLook): void {
    this.#knownRest.add(look);
    if (!look.isUndriven) {
      paint(
        look,
        (number) =>
          this.touch(number) && (this.#universes.get(number)!.rest ??= new Uint8Array(CHANNELS).fill(undriven(number))),
      );
      this.#notePairs(look.layout);
    }
    this.#toRest(look.layout, false);
  }

  #toRest({ slots }: Layout, evenIfDriven: boolean): void {
    for (const slot of slots) {
      const [number, offset] = [universeOf(slot), offsetOf(slot)];
      if (!this.touch(number)) continue;
      const { bytes, states, rest } = this.#universes.get(number)!;
      if (states[offset] === DRIVEN && !evenIfDriven) continue;
      states[offset] = AT_REST;
      bytes[offset] = rest?.[offset] ?? undriven(number);
    }
  }

  #notePairs({ slots, pairs }: Layout): void {
    pairs?.forEach((pair, i) => {
      const universe = pair === 0 ? undefined : this.#universes.get(universeOf(slots[i]));
      if (universe) (universe.pairs ??= new Int16Array(CHANNELS))[offsetOf(slots[i])] = pair;
    });
  }
}
