import { checkInteger, checkSwitch } from '../core/check.js';
import { udpSender } from '../io/udp-sender.js';
import { createArtDmx, createArtSync, updateArtDmx } from '../protocols/artnet/dmx.js';
import { ARTNET_PORT, MAX_PORT_ADDRESS } from '../protocols/artnet/packet.js';
import type { Driver } from './driver.js';
import { warnOnceOfLeftOut } from './left-out.js';
import { checkNetwork, DMX_OVER_NETWORK, NETWORK_OPTIONS, type NetworkOptions } from './network.js';
import { readPacing } from './pacing.js';

/** Where `artnet` sends, and how often. */
export interface ArtnetOptions extends NetworkOptions {
  /** The node's IPv4 address, or its name, looked up each time the driver opens. Needed unless `broadcast` is set. */
  readonly host?: string;
  /** The node's UDP port. Default 6454. */
  readonly port?: number;
  /** The Port-Address, 0 to 32767, of the driver's first universe; the others follow it. Default 0. */
  readonly universe?: number;
  /** Lets `host` be a broadcast address such as '2.255.255.255'; with no `host`, 255.255.255.255. Default false. */
  readonly broadcast?: boolean;
  /** Ends each write with an ArtSync to `host`, so that its universes change at one moment. Default false. */
  readonly sync?: boolean;
  /**
   * Whether to send from port 6454, as Art-Net asks, where that takes no packet from another program. Set it to false
   * if a program that starts later needs the port to itself. Default true.
   */
  readonly sharePort?: boolean;
}

const OPTIONS = [...NETWORK_OPTIONS, 'universe', 'broadcast', 'sync', 'sharePort'];

/**
 * Sends Art-Net: by default at most 44 times a second, and an unchanged universe again every 800 ms.
 * Universes past Port-Address 32767 are left out, with one process warning.
 *
 * @example
 * writeTo(artnet({ host: '192.168.1.50', universe: 1 }));
 */
export function artnet(options: ArtnetOptions): Driver {
  const pacing = readPacing('artnet', options, OPTIONS, DMX_OVER_NETWORK);
  const { port = ARTNET_PORT, universe: first = 0, broadcast = false, sync = false, sharePort = true } = options;
  const { host = broadcast ? '255.255.255.255' : undefined } = options;
  checkNetwork('artnet', host, port, options.interface);
  checkInteger('universe of artnet', first, 0, MAX_PORT_ADDRESS);
  checkSwitch('broadcast of artnet', broadcast);
  checkSwitch('sync of artnet', sync);
  checkSwitch('sharePort of artnet', sharePort);

  const name = `Art-Net at ${host}:${port}`;
  const preferredPort = sharePort && port === ARTNET_PORT ? ARTNET_PORT : undefined;
  const { open, send, close } = udpSender(host, port, { interface: options.interface, broadcast, preferredPort });
  const leaveOut = warnOnceOfLeftOut(name);
  const syncPacket = createArtSync();
  // One packet for each Port-Address. It outlives a reopening, so its sequence number never steps back.
  const packets: Uint8Array[] = [];

  function write(universes: ReadonlyMap<number, Uint8Array>): Promise<void> {
    const batch: Uint8Array[] = [];
    universes.forEach((slots, universe) => {
      const portAddress = first + universe - 1;
      if (portAddress > MAX_PORT_ADDRESS) {
        return leaveOut(universe, `its Port-Address, ${portAddress}, is past ${MAX_PORT_ADDRESS}`);
      }
      const packet = (packets[universe - 1] ??= createArtDmx(portAddress));
      updateArtDmx(packet, slots);
      batch.push(packet);
    });
    if (sync && batch.length > 0) batch.push(syncPacket);
    return send(batch);
  }

  return { name, ...pacing, open, write, close };
}
