import { checkInteger } from '../core/check.js';
import { checkHost } from '../io/udp-host.js';
import { udpSender } from '../io/udp-sender.js';
import { ARTNET_PORT, createArtDmx, MAX_PORT_ADDRESS, updateArtDmx } from '../protocols/artnet.js';
import type { Driver, Pacing } from './driver.js';
import { readPacing } from './pacing.js';

/** Where `artnet` sends, and how often. */
export interface ArtnetOptions extends Pacing {
  /** The node's IPv4 address, or its name, which is looked up once each time the driver opens. */
  readonly host: string;
  /** The node's UDP port. Default 6454. */
  readonly port?: number;
  /** The Port-Address, 0 to 32767, of the driver's first universe; the others follow it. Default 0. */
  readonly universe?: number;
}

/**
 * Sends Art-Net to one node: by default at most 44 times a second, and an unchanged universe again every 800 ms.
 * Universes past Port-Address 32767 are left out, with one process warning.
 *
 * @example
 * writeTo(artnet({ host: '192.168.1.50', universe: 1 }));
 */
export function artnet(options: ArtnetOptions): Driver {
  const pacing = readPacing('artnet', options, ['host', 'port', 'universe'], { maxFps: 44, keepAlive: 800 });
  const { host, port = ARTNET_PORT, universe: firstPortAddress = 0 } = options;
  checkHost('host of artnet', host);
  checkInteger('port of artnet', port, 1, 65535);
  checkInteger('universe of artnet', firstPortAddress, 0, MAX_PORT_ADDRESS);

  const name = `Art-Net at ${host}:${port}`;
  const { open, send, close } = udpSender(host, port);
  // One packet for each Port-Address. It outlives a reopening, so its sequence number never steps back.
  const packets: Uint8Array[] = [];
  let hasWarned = false;

  function write(universes: ReadonlyMap<number, Uint8Array>): Promise<void> {
    const batch: Uint8Array[] = [];
    universes.forEach((slots, universe) => {
      const portAddress = firstPortAddress + universe - 1;
      if (portAddress > MAX_PORT_ADDRESS) return warnOfLeftOut(universe, portAddress);
      const packet = (packets[universe - 1] ??= createArtDmx(portAddress));
      updateArtDmx(packet, slots);
      batch.push(packet);
    });
    return send(batch);
  }

  // Failing the write would count as a lost device, and so darken the universes that do fit.
  function warnOfLeftOut(universe: number, portAddress: number): void {
    if (hasWarned) return;
    hasWarned = true;
    process.emitWarning(
      `${name} leaves out universe ${universe}: its Port-Address, ${portAddress}, is past ${MAX_PORT_ADDRESS}. ` +
        'Lower the universe option, or route that universe to another driver.',
    );
  }

  return { name, ...pacing, open, write, close };
}
