import { BRANDED_DEVICES, type Device } from './branded-devices.js';

/** The devices that every `DMX` knows: those of node-dmx, under its names. */
export const devices: Record<string, Device> = {
  generic: { channels: ['dimmer'] },
  'generic-rgb': { channels: ['red', 'green', 'blue'] },
  ...BRANDED_DEVICES,
};
