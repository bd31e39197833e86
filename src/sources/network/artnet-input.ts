import type { Observable } from 'rxjs';
import type { Frame } from '../../core/levels/frame.js';
import { udpListener } from '../../io/udp-listener.js';
import { decodeArtDmx } from '../../protocols/artnet/dmx.js';
import { ARTNET_PORT, MAX_PORT_ADDRESS } from '../../protocols/artnet/packet.js';
import { inputSettings, mergePackets, type InputProtocol, type NetworkInputOptions } from './network-input.js';

/**
 * Receives Art-Net: a frame for each packet, holding every universe heard so far, timed in milliseconds from
 * subscription. It listens on loopback only, unless `interface` is given. Two senders of a universe merge, the
 * highest level winning; one that is silent for 10 s leaves the merge. When the last goes, the levels hold.
 *
 * @example artnetInput({ universe: 0, count: 4, interface: '0.0.0.0' }).pipe(writeTo(terminal())).subscribe();
 */
export function artnetInput(options: NetworkInputOptions = {}): Observable<Frame> {
  const settings = inputSettings('artnetInput', ARTNET_INPUT, options);
  return udpListener(settings).pipe(mergePackets(ARTNET_INPUT, settings));
}

export const ARTNET_INPUT: InputProtocol = {
  port: ARTNET_PORT,
  lowestUniverse: 0,
  highestUniverse: MAX_PORT_ADDRESS,
  maxSources: 2,
  timeout: 10_000,
  sequenceTimeout: 500,
  read({ bytes, address }) {
    const packet = decodeArtDmx(bytes);
    if (typeof packet === 'string') return packet;
    const { portAddress: universe, physical, sequence, slots } = packet;
    return {
      id: `${address}/${physical}`,
      universe,
      priority: 0,
      sequence: sequence || undefined,
      slots,
      info: () => ({ source: address, address, universe }),
    };
  },
};
