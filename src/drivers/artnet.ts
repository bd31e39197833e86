import { allocator } from '../core/allocator.js';
import { check, checkInteger, checkSwitch } from '../core/check.js';
import { createArtDmx, createArtSync, updateArtDmx } from '../protocols/artnet/dmx.js';
import { ARTNET_PORT, MAX_PORT_ADDRESS } from '../protocols/artnet/packet.js';
import { artnetHost, type ArtnetHost } from './artnet-host.js';
import { ArtnetHosts } from './artnet-hosts.js';
import { ARTNET_OPTIONS, readNodes, type ArtnetOptions } from './artnet-options.js';
import { readChannels } from './channels.js';
import type { Driver } from './driver.js';
import { warnOnceOfLeftOut } from './left-out.js';
import { DMX_OVER_NETWORK, readSending } from './network.js';
import { readPacing } from './pacing.js';

export type { ArtnetOptions };

interface Stream {
  readonly packet: Uint8Array;
  readonly nodes: readonly ArtnetHost[];
}

/**
 * Sends Art-Net: by default at most 44 times a second, and an unchanged universe again every 800 ms.
 * Universes past Port-Address 32767, or that no node gets, are left out, with one process warning.
 *
 * @example
 * writeTo(artnet({ host: '192.168.1.50', universe: 1 }));
 * writeTo(artnet({ nodes: { '1-4': '2.0.0.10', '5-8': '2.0.0.11' }, sync: 'broadcast' }));
 */
export function artnet(options: ArtnetOptions): Driver {
  const pacing = readPacing('artnet', options, ARTNET_OPTIONS, DMX_OVER_NETWORK);
  const { port = ARTNET_PORT, universe: first = 0, broadcast = false, sync = false, sharePort = true } = options;
  const hosts = readNodes(options);
  const sending = readSending('artnet', port, options);
  const channels = readChannels('artnet', options);
  checkInteger('universe of artnet', first, 0, MAX_PORT_ADDRESS);
  checkSwitch('broadcast of artnet', broadcast);
  check(typeof sync === 'boolean' || sync === 'broadcast', 'sync of artnet', sync, "true or false, or 'broadcast'");
  checkSwitch('sharePort of artnet', sharePort);

  const name = `Art-Net at ${[...hosts.keys()].join(', ')}:${port}`;
  const preferredPort = sharePort && port === ARTNET_PORT ? ARTNET_PORT : undefined;
  const settings = { ...sending, name, preferredPort, broadcast: broadcast || sync === 'broadcast' };
  const nodes = [...hosts].map(([host, ranges]) => artnetHost({ ...settings, host }, ranges));
  const group = new ArtnetHosts(name, nodes);
  const leaveOut = warnOnceOfLeftOut(name);
  const syncPacket = createArtSync();
  const syncTo = sync === 'broadcast' ? 'broadcastAddress' : 'address';
  // These outlive a reopening, so their sequence numbers never step back.
  const streams: Stream[] = [];
  const allocate = allocator();

  /** Universes that go to every node share one list, which a large rig then finds in the processor's cache. */
  function nodesOf(universe: number): readonly ArtnetHost[] {
    const taking = nodes.filter((node) => node.takes(universe));
    return taking.length === nodes.length ? nodes : taking;
  }

  function write(universes: ReadonlyMap<number, Uint8Array>): Promise<void> {
    let hasData = false;
    universes.forEach((slots, universe) => {
      const portAddress = first + universe - 1;
      if (portAddress > MAX_PORT_ADDRESS) {
        return leaveOut(universe, `its Port-Address, ${portAddress}, is past ${MAX_PORT_ADDRESS}`);
      }
      const stream = (streams[universe - 1] ??= {
        packet: allocate(createArtDmx(portAddress, channels)),
        nodes: nodesOf(universe),
      });
      if (stream.nodes.length === 0) return leaveOut(universe, 'it is not among its nodes');
      updateArtDmx(stream.packet, slots, channels);
      for (const node of stream.nodes) node.add(portAddress, stream.packet);
      hasData = true;
    });
    const sent = group.flush();
    return sync && hasData ? sent.then(() => group.sendToAll(syncPacket, syncTo)) : sent;
  }

  const whole = sync && { allUniverses: true };
  return { name, ...whole, ...pacing, open: () => group.open(), write, close: () => group.close() };
}
