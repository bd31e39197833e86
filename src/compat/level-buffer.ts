import { CHANNELS } from '../core/levels/address.js';
import { timebase, type Cancel } from '../time/timebase.js';
import { allChannels, levelOf, type Channels } from './channels.js';

/** Milliseconds between two looks at the bytes: about two in each frame of a full-rate line. */
const PERIOD = 12;

/** The levels that a buffer stands for. */
export interface Store {
  read(channel: number): number;
  write(levels: Channels): void;
}

/**
 * The Buffer that node-dmx keeps its levels in, where index 1 is channel 1. A Buffer cannot tell when it is written
 * to, so it is compared with a copy.
 */
export class LevelBuffer {
  bytes: Buffer = Buffer.alloc(CHANNELS + 1);
  readonly #known = new Uint8Array(CHANNELS + 1);
  readonly #store: Store;
  #cancel?: Cancel;

  constructor(store: Store) {
    this.#store = store;
    this.refresh();
  }

  /** Passes on to the store what the program has written into the bytes. */
  flush(): void {
    let changes: Channels | undefined;
    for (let channel = 1; channel <= CHANNELS; channel++) {
      const level = Math.trunc(levelOf(this.bytes[channel]));
      if (level !== this.#known[channel]) (changes ??= {})[channel] = this.#known[channel] = level;
    }
    if (changes) this.#store.write(changes);
  }

  /** Shows these levels in the bytes; by default, all that the store has. Call `flush` first, or writes are lost. */
  refresh(levels = allChannels((channel) => this.#store.read(channel))): void {
    for (const key in levels) this.bytes[Number(key)] = this.#known[Number(key)] = levels[key];
  }

  /** Keeps both sides in step, without keeping the program running. Only a shared store changes by itself. */
  watch(isShared: boolean): void {
    this.#cancel = timebase().inBackground(PERIOD, () => {
      this.watch(isShared);
      this.flush();
      if (isShared) this.refresh();
    });
  }

  /** Ends `watch`. */
  unwatch(): void {
    this.#cancel?.();
  }
}
