import type { Socket } from 'node:dgram';
import { defer, distinct, filter, from, map, Observable, switchMap, take, tap } from 'rxjs';
import { checkInteger, checkListener, checkOptions } from '../../core/check.js';
import { ALL_CARDS, checkListeningCard, isInSubnet, LOOPBACK, networkCards } from '../../io/network-cards.js';
import { udpError } from '../../io/udp-error.js';
import { checkHost, resolveHost } from '../../io/udp-host.js';
import { udpListener, type UdpPacket } from '../../io/udp-listener.js';
import { decodeArtPollReply, type ArtnetNode } from '../../protocols/artnet/poll-reply.js';
import { createArtPoll } from '../../protocols/artnet/poll.js';
import { ARTNET_PORT } from '../../protocols/artnet/packet.js';
import { timebase } from '../../time/timebase.js';

/** Options of `discoverArtnet`. */
export interface DiscoverArtnetOptions {
  /** Whom to ask: one node, or a broadcast address such as '2.255.255.255'. Default '127.0.0.1'. */
  readonly host?: string;
  /** The local IPv4 address that hears the replies. Default: the one in the host's subnet, or else all. */
  readonly interface?: string;
  /** Of both the question and the replies. Default 6454. */
  readonly port?: number;
  /** Called for each packet that cannot be read, with the number dropped so far. */
  readonly onDrop?: (reason: 'malformed', count: number) => void;
}

const WAIT = 3000;
const MAX_NODES = 10_000;

/**
 * Sends one ArtPoll, to `host` only, and emits each node that answers, once. Completes after 3 s, or 10,000 nodes.
 *
 * @example discoverArtnet({ host: '2.255.255.255' }).subscribe((node) => console.log(node.address, node.outputs));
 */
export function discoverArtnet(options: DiscoverArtnetOptions = {}): Observable<ArtnetNode> {
  checkOptions('discoverArtnet', options, ['host', 'interface', 'port', 'onDrop']);
  const { host = LOOPBACK, port = ARTNET_PORT, onDrop = () => {} } = options;
  checkHost('host of discoverArtnet', host);
  checkInteger('port of discoverArtnet', port, 1, 65_535);
  checkListeningCard(options.interface);
  checkListener('onDrop of discoverArtnet', onDrop);
  return defer(() => {
    let dropped = 0;
    return from(resolveHost(host)).pipe(
      switchMap((address) => poll(address, port, options.interface ?? cardFacing(address))),
      map(({ bytes }) => decodeArtPollReply(bytes)),
      tap((reply) => reply === 'malformed' && onDrop(reply, ++dropped)),
      filter((reply) => typeof reply !== 'string'),
      distinct(({ address, bindIndex, inputs, outputs }) => [address, bindIndex, inputs, outputs].join('/')),
      take(MAX_NODES),
    );
  });
}

function poll(address: string, port: number, card: string): Observable<UdpPacket> {
  return new Observable((subscriber) => {
    function onListening(socket: Socket): void {
      socket.setBroadcast(true);
      socket.send(createArtPoll(), port, address, (error) => {
        if (error) subscriber.error(udpError(`send an ArtPoll to ${address}:${port}`, error));
      });
      subscriber.add(timebase().after(WAIT, () => subscriber.complete()));
    }
    return udpListener({ port, interface: card, onListening }).subscribe(subscriber);
  });
}

function cardFacing(address: string): string {
  return networkCards().find((card) => isInSubnet(card, address))?.address ?? ALL_CARDS;
}
