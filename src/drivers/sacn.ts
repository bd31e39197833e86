import { allocator } from '../core/allocator.js';
import { checkInteger } from '../core/check.js';
import { checkHost } from '../io/udp-host.js';
import type { Batch } from '../io/udp-sender.js';
import { createSacnDiscovery, createSacnSync, nextSacnTermination, updateSacnSync } from '../protocols/sacn/encode.js';
import { AT, DISCOVERY_UNIVERSE, MAX_SACN_UNIVERSE, SACN_PORT, sacnGroup } from '../protocols/sacn/packet.js';
import type { Driver, WriteInfo } from './driver.js';
import { warnOnceOfLeftOut } from './left-out.js';
import { networkOutput } from './network-output.js';
import { DMX_OVER_NETWORK, readSending } from './network.js';
import { readPacing } from './pacing.js';
import { readChannelPriority, readSacnSender, SACN_OPTIONS, type SacnOptions } from './sacn-options.js';
import { SacnStream } from './sacn-stream.js';

const DISCOVERY_INTERVAL = 10_000;

/**
 * Sends sACN (ANSI E1.31), by multicast unless given a `host`: by default at most 44 times a second, each change three
 * more times, and an unchanged universe again every 800 ms. Closing tells receivers that the source has ended,
 * and so does a universe that an input has let go. Universes past 63999 on the wire are left out, with one process
 * warning.
 *
 * @example
 * writeTo(sacn({ universe: 1, priority: 120, sourceName: 'Foyer' }));
 */
export function sacn(options: SacnOptions = {}): Driver {
  const pacing = readPacing('sacn', options, SACN_OPTIONS, { ...DMX_OVER_NETWORK, repeats: 3 });
  const isMulticast = options.host === undefined;
  // In multicast every packet names its own group but those of discovery, so their group stands in as the host.
  const { host = sacnGroup(DISCOVERY_UNIVERSE), port = SACN_PORT, universe: first = 1 } = options;
  checkHost('host of sacn', host);
  const sending = readSending('sacn', port, options);
  checkInteger('universe of sacn', first, 1, MAX_SACN_UNIVERSE);
  const sender = readSacnSender(options, first);
  const prioritiesOf = readChannelPriority(options);

  const name = isMulticast ? `sACN multicast from universe ${first}` : `sACN at ${host}:${port}`;
  const { open, claim, send, closeAfter } = networkOutput({
    ...sending,
    name,
    host,
    hasSent: ({ bytes }) => sender.cid.every((byte, index) => bytes[AT.cid + index] === byte),
    // Sources that differ in priority, or claim single channels, share a universe on purpose.
    describe: options.channelPriority
      ? undefined
      : (universe) => `sACN ${sender.preview ? 'preview ' : ''}universe ${universe} at priority ${sender.priority}`,
  });
  const leaveOut = warnOnceOfLeftOut(name);
  const syncPacket = createSacnSync(sender);
  const syncGroup = sacnGroup(sender.syncUniverse);
  const streams: SacnStream[] = [];
  const allocate = allocator();
  const liveStreams = (): SacnStream[] => streams.filter(({ isLive }) => isLive);
  let discoveryDue = -Infinity;

  function write(universes: ReadonlyMap<number, Uint8Array>, info?: WriteInfo): Promise<void> {
    const packets: Uint8Array[] = [];
    const ending: SacnStream[] = [];
    const groups: string[] | undefined = isMulticast ? [] : undefined;
    universes.forEach((slots, universe) => {
      const onWire = first + universe - 1;
      if (onWire > MAX_SACN_UNIVERSE) {
        return leaveOut(universe, `its number on the wire, ${onWire}, is past ${MAX_SACN_UNIVERSE}`);
      }
      const stream = (streams[universe - 1] ??= new SacnStream(sender, onWire, allocate, prioritiesOf(universe)));
      if (info?.vacant?.has(universe)) {
        if (!stream.isLive) return;
        ending.push(stream);
      }
      claim(onWire);
      stream.write(slots, packets, groups);
    });
    if (sender.syncUniverse > 0 && packets.length > 0) {
      updateSacnSync(syncPacket);
      packets.push(syncPacket);
      groups?.push(syncGroup);
    }
    if (isMulticast && performance.now() >= discoveryDue) packets.push(...discovery());
    const sent = send(packets, groups);
    // Receivers ignore the levels in a termination, so the last look goes first.
    return ending.length === 0 ? sent : sent.then(() => send(...terminations(ending)));
  }

  function reopen(): Promise<void> {
    streams.forEach((stream) => stream.restart());
    return open();
  }

  function discovery(): Uint8Array[] {
    discoveryDue = performance.now() + DISCOVERY_INTERVAL;
    const universes = liveStreams().map(({ universe }) => universe);
    return createSacnDiscovery(sender, universes);
  }

  function terminations(live = liveStreams()): Batch {
    for (const stream of live) stream.end();
    discoveryDue = -Infinity;
    const thrice = [...live, ...live, ...live];
    const packets = thrice.map(({ packet }) => nextSacnTermination(packet));
    return [packets, isMulticast ? thrice.map(({ group }) => group) : undefined];
  }

  const whole = sender.syncUniverse > 0 && { allUniverses: true };
  // A close after a failed write terminates nothing: the sink is about to reopen, and receivers would drop the look.
  return { name, ...whole, ...pacing, open: reopen, write, close: () => closeAfter(terminations) };
}
