import { checkInteger } from '../core/check.js';
import { CHANNELS } from '../core/levels/address.js';

/** For a receiver that cannot take a whole universe, or a line that should run faster. */
export interface ChannelsOption {
  /** How many channels of each universe to send, from channel 1. Default 512. */
  readonly channels?: number;
}

export function readChannels(call: string, { channels = CHANNELS }: ChannelsOption): number {
  return checkInteger(`channels of ${call}`, channels, 1, CHANNELS);
}
