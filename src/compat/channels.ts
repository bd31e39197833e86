import { CHANNELS } from '../core/levels/address.js';

/** Levels, 0 to 255, by channel, 1 to 512. */
export type Channels = Record<number | string, number>;

/** What an animation needs of a universe. */
export interface UniverseLike {
  /** Milliseconds between the device's frames. */
  readonly interval?: number;
  update(channels: Channels, extraData?: unknown): void;
  get(channel: number | string): number | undefined;
}

/** The updates that end a step. Marked apart, so that listeners get the same arguments as from node-dmx. */
export const stepEnds = new WeakSet<Channels>();

/** Anything as a level: held within 0 to 255, and 0 if it is no number. */
export function levelOf(value: unknown): number {
  return Math.min(Math.max(Number(value) || 0, 0), 255);
}

export function isChannel(key: number | string): boolean {
  return /^[1-9]\d*$/.test(String(key)) && Number(key) <= CHANNELS;
}

/** All 512 channels, each with the level that `read` gives. */
export function allChannels(read: (channel: number) => number): Channels {
  return Object.fromEntries(Array.from({ length: CHANNELS }, (_, index) => [index + 1, read(index + 1)]));
}
