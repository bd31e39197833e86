import type { Observable } from 'rxjs';
import type { Frame } from '../../core/levels/frame.js';
import { udpListener } from '../../io/udp-listener.js';
import { packetText } from '../../protocols/packet-text.js';
import { decodeSacn } from '../../protocols/sacn/decode.js';
import { MAX_SACN_UNIVERSE, SACN_PORT, sacnGroup } from '../../protocols/sacn/packet.js';
import { inputSettings, mergePackets, type InputProtocol, type NetworkInputOptions } from './network-input.js';

/**
 * Receives sACN: a frame for each packet, holding every universe heard so far, timed in milliseconds from
 * subscription. It hears only unicast on loopback, unless `interface` is given. The highest priority wins a universe,
 * and among equals the highest level. A source leaves when it terminates or is silent for 2.5 s. When the last goes,
 * the levels hold.
 *
 * @example sacnInput({ universe: 1, count: 4, interface: '0.0.0.0' }).pipe(writeTo(terminal())).subscribe();
 */
export function sacnInput(options: NetworkInputOptions = {}): Observable<Frame> {
  const settings = inputSettings('sacnInput', SACN_INPUT, options);
  const groups = Array.from({ length: settings.count }, (_, i) => sacnGroup(settings.universe + i));
  return udpListener({ ...settings, groups }).pipe(mergePackets(SACN_INPUT, settings));
}

export const SACN_INPUT: InputProtocol = {
  port: SACN_PORT,
  lowestUniverse: 1,
  highestUniverse: MAX_SACN_UNIVERSE,
  maxSources: 16,
  timeout: 2500,
  sequenceTimeout: 2500,
  read({ bytes, address }) {
    const packet = decodeSacn(bytes);
    if (typeof packet === 'string') return packet;
    const { cid, name, universe, priority, sequence, slots, isTerminated } = packet;
    if (!isTerminated && (packet.isPreview || packet.startCode !== 0)) return 'other';
    return {
      id: cid,
      universe,
      priority,
      sequence,
      slots,
      isTerminated,
      info: () => ({ source: packetText(name), address, universe, priority }),
    };
  },
};
