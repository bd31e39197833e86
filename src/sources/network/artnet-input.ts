import { defer, finalize, tap, type Observable } from 'rxjs';
import { check } from '../../core/check.js';
import type { Frame } from '../../core/levels/frame.js';
import { udpListener } from '../../io/udp-listener.js';
import { decodeArtDmx, isArtSync } from '../../protocols/artnet/dmx.js';
import { ARTNET_PORT, MAX_PORT_ADDRESS } from '../../protocols/artnet/packet.js';
import { MAX_NODE_NAME } from '../../protocols/artnet/poll-reply.js';
import { inputSettings, type NetworkInputOptions } from './input-options.js';
import { mergePackets, type InputProtocol } from './network-input.js';
import { PollAnswers } from './poll-answers.js';

/** Options of `artnetInput`. */
export interface ArtnetInputOptions extends NetworkInputOptions {
  /**
   * What desks call this input in their list of nodes: up to 63 bytes, of which some show 17. Inputs that share a card
   * and a port are one node, whose long name is that of the first. Default 'rx-dmx'.
   */
  readonly name?: string;
}

/**
 * Receives Art-Net: a frame for each packet, or for each ArtSync, holding every universe heard so far, timed in
 * milliseconds from subscription. It listens on loopback only, unless `interface` is given, and answers the polls of
 * desks there. Two senders of a universe merge, the highest level winning; one that is silent for 10 s leaves the
 * merge. When the last goes, the levels hold, unless `letGo` is set.
 *
 * @example artnetInput({ universe: 0, count: 4, interface: '0.0.0.0' }).pipe(writeTo(terminal())).subscribe();
 */
export function artnetInput(options: ArtnetInputOptions = {}): Observable<Frame> {
  const settings = inputSettings(ARTNET_INPUT, options);
  const { name = 'rx-dmx' } = options;
  const isName = typeof name === 'string' && Buffer.byteLength(name) <= MAX_NODE_NAME;
  check(isName, 'name of artnetInput', name, `text of up to ${MAX_NODE_NAME} bytes`);
  return defer(() => {
    const answers = new PollAnswers({ ...settings, name });
    return udpListener({ ...settings, onListening: (socket) => answers.open(socket) }).pipe(
      tap((packet) => answers.hear(packet)),
      finalize(() => answers.close()),
    );
  }).pipe(mergePackets(ARTNET_INPUT, settings));
}

export const ARTNET_INPUT: InputProtocol = {
  call: 'artnetInput',
  ownOptions: ['name'],
  port: ARTNET_PORT,
  lowestUniverse: 0,
  highestUniverse: MAX_PORT_ADDRESS,
  maxSources: 2,
  timeout: 10_000,
  sequenceTimeout: 500,
  syncTimeout: 4000,
  syncsWhileMerging: false,
  read({ bytes, address }) {
    const packet = decodeArtDmx(bytes);
    if (typeof packet === 'string') return packet;
    const { portAddress: universe, physical, sequence, slots } = packet;
    return {
      // Most senders use only physical port 0, so no new string is made for each of their packets.
      id: physical === 0 ? address : `${address}/${physical}`,
      kind: 'levels',
      universe,
      priority: 0,
      sequence: sequence || undefined,
      slots,
      sync: address,
      info: () => ({ source: address, address, universe }),
    };
  },
  readSync: ({ bytes, address }) => (isArtSync(bytes) ? address : undefined),
};
