import { DMX_PERIOD } from '../core/pacing.js';
import type { ChannelsOption } from './channels.js';
import type { Pacing } from './driver.js';

/** Where a serial interface is, and how often it is written to. */
export interface SerialOptions extends Pacing, ChannelsOption {
  /** Such as '/dev/ttyUSB0' or 'COM3'. `listSerialPorts()` finds it. */
  readonly path: string;
}

/** A serial interface feeds a DMX line directly, so each write must wait until the one before has gone out. */
export const SERIAL_PACING: Pacing = { maxFps: 40, keepAlive: 800, minGap: DMX_PERIOD };
