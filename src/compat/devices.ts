import { BRANDED_DEVICES } from './branded-devices.js';

/** A kind of fixture, as data for user interfaces. The library does not read it. */
export interface Device {
  /** What each channel does, in order. */
  readonly channels: readonly (string | number)[];
  readonly ranges?: Readonly<Record<string, unknown>>;
  readonly channelgroups?: readonly string[];
}

/** The devices that every `DMX` knows: those of node-dmx, under its names. */
export const devices: Record<string, Device> = {
  generic: { channels: ['dimmer'] },
  'generic-rgb': { channels: ['red', 'green', 'blue'] },
  ...BRANDED_DEVICES,
};
