import { checkInteger } from '../core/check.js';
import { udpSender, type Batch } from '../io/udp-sender.js';
import {
  createSacnData,
  createSacnDiscovery,
  createSacnSync,
  nextSacnTermination,
  updateSacnData,
  updateSacnSync,
} from '../protocols/sacn/encode.js';
import { DISCOVERY_UNIVERSE, MAX_SACN_UNIVERSE, SACN_PORT, sacnGroup } from '../protocols/sacn/packet.js';
import type { Driver } from './driver.js';
import { warnOnceOfLeftOut } from './left-out.js';
import { checkNetwork, DMX_OVER_NETWORK } from './network.js';
import { readPacing } from './pacing.js';
import { readSacnSender, SACN_OPTIONS, type SacnOptions } from './sacn-options.js';

const DISCOVERY_INTERVAL = 10_000;

interface Stream {
  readonly universe: number;
  readonly group: string;
  readonly packet: Uint8Array;
  /** Whether it has been sent since it was last terminated. */
  isLive: boolean;
}

/**
 * Sends sACN (ANSI E1.31), by multicast unless given a `host`: by default at most 44 times a second, each change three
 * more times, and an unchanged universe again every 800 ms. Closing tells receivers that the source has ended.
 * Universes past 63999 on the wire are left out, with one process warning.
 *
 * @example
 * writeTo(sacn({ universe: 1, priority: 120, sourceName: 'Foyer' }));
 */
export function sacn(options: SacnOptions = {}): Driver {
  const pacing = readPacing('sacn', options, SACN_OPTIONS, { ...DMX_OVER_NETWORK, repeats: 3 });
  const isMulticast = options.host === undefined;
  // A packet that is given no group goes to the host, which for multicast leaves only those of discovery.
  const { host = sacnGroup(DISCOVERY_UNIVERSE), port = SACN_PORT, universe: first = 1 } = options;
  checkNetwork('sacn', host, port, options.interface);
  checkInteger('universe of sacn', first, 1, MAX_SACN_UNIVERSE);
  const sender = readSacnSender(options, first);

  const name = isMulticast ? `sACN multicast from universe ${first}` : `sACN at ${host}:${port}`;
  const { open, send, closeAfter } = udpSender(host, port, { interface: options.interface });
  const leaveOut = warnOnceOfLeftOut(name);
  const syncPacket = createSacnSync(sender);
  const syncGroup = sacnGroup(sender.syncUniverse);
  // These outlive a reopening, so their sequence numbers never step back.
  const streams: Stream[] = [];
  const liveStreams = (): Stream[] => streams.filter(({ isLive }) => isLive);
  let discoveryDue = -Infinity;

  function createStream(universe: number): Stream {
    return { universe, group: sacnGroup(universe), packet: createSacnData(sender, universe), isLive: false };
  }

  function write(universes: ReadonlyMap<number, Uint8Array>): Promise<void> {
    const packets: Uint8Array[] = [];
    const groups: string[] | undefined = isMulticast ? [] : undefined;
    universes.forEach((slots, universe) => {
      const onWire = first + universe - 1;
      if (onWire > MAX_SACN_UNIVERSE) {
        return leaveOut(universe, `its number on the wire, ${onWire}, is past ${MAX_SACN_UNIVERSE}`);
      }
      const stream = (streams[universe - 1] ??= createStream(onWire));
      stream.isLive = true;
      updateSacnData(stream.packet, slots);
      packets.push(stream.packet);
      groups?.push(stream.group);
    });
    if (sender.syncUniverse > 0 && packets.length > 0) {
      updateSacnSync(syncPacket);
      packets.push(syncPacket);
      groups?.push(syncGroup);
    }
    if (isMulticast && performance.now() >= discoveryDue) packets.push(...discovery());
    return send(packets, groups);
  }

  function discovery(): Uint8Array[] {
    discoveryDue = performance.now() + DISCOVERY_INTERVAL;
    const universes = liveStreams().map(({ universe }) => universe);
    return createSacnDiscovery(sender, universes);
  }

  function terminations(): Batch {
    const live = liveStreams();
    for (const stream of live) stream.isLive = false;
    discoveryDue = -Infinity;
    const thrice = [...live, ...live, ...live];
    const packets = thrice.map(({ packet }) => nextSacnTermination(packet));
    return [packets, isMulticast ? thrice.map(({ group }) => group) : undefined];
  }

  // A close after a failed write terminates nothing: the sink is about to reopen, and receivers would drop the look.
  return { name, ...pacing, open, write, close: () => closeAfter(terminations) };
}
