import type { UniverseRange } from '../core/universe-range.js';
import type { HeardPacket } from '../io/own-outputs.js';
import { ARTNET_PORT } from '../protocols/artnet/packet.js';
import { SentArtDmx } from '../protocols/artnet/sent.js';
import { networkOutput, type NetworkOutput, type OutputSettings } from './network-output.js';

/** One host of an Art-Net driver. It has a socket of its own, and so opens, moves and fails apart from the others. */
export interface ArtnetHost {
  readonly output: NetworkOutput;
  /** Whether it gets this universe of the driver. */
  takes(universe: number): boolean;
  /** Adds a packet to the next `flush`. */
  add(portAddress: number, packet: Uint8Array): void;
  flush(): Promise<void>;
}

export function artnetHost(settings: OutputSettings, ranges: readonly UniverseRange[]): ArtnetHost {
  const output = networkOutput({ ...settings, hasSent, describe: (portAddress) => `Art-Net universe ${portAddress}` });
  const sent = new SentArtDmx();
  const batch: Uint8Array[] = [];
  const sharesPort = (): boolean => output.localPort() === ARTNET_PORT;

  // Another program on this machine may send from the shared port too. Then only the bytes tell the two apart.
  function hasSent({ bytes, address, port }: HeardPacket): boolean {
    return port === output.localPort() && output.target.isLocal(address) && (!sharesPort() || sent.has(bytes));
  }

  return {
    output,
    takes: (universe) => ranges.some(({ first, last }) => universe >= first && universe <= last),
    add(portAddress, packet) {
      output.claim(portAddress);
      // From the shared port, only a broadcast comes back to this machine.
      if (settings.broadcast && sharesPort()) sent.add(packet);
      batch.push(packet);
    },
    flush: () => output.send(batch.splice(0)),
  };
}
