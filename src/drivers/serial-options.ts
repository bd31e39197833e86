import type { ChannelsOption } from './channels.js';
import type { Pacing } from './driver.js';

/** Where a serial interface is, and how often it is written to. */
export interface SerialOptions extends Pacing, ChannelsOption {
  /** Such as '/dev/ttyUSB0' or 'COM3'. `listSerialPorts()` finds it. */
  readonly path: string;
}
