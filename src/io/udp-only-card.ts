import { networkInterfaces } from 'node:os';
import { suitsAnyCard } from './udp-host.js';
import { openUdpSocket } from './udp-socket.js';

/**
 * The card to send from when the system cannot choose. It sends multicast and 255.255.255.255 towards the gateway,
 * and a lighting network often has none. Undefined if the system can choose, or there is not exactly one card.
 */
export async function onlyCardFor(target: string): Promise<string | undefined> {
  if (!suitsAnyCard(target) || (await hasRoute(target))) return undefined;
  const cards = Object.entries(networkInterfaces()).flatMap(([name, addresses = []]) =>
    addresses
      .filter(({ family, internal }) => family === 'IPv4' && !internal)
      // Linux may list a second address of eth0 as eth0:1.
      .map(({ address }) => ({ name: name.split(':')[0], address })),
  );
  return cards.every(({ name }) => name === cards[0].name) ? cards[0]?.address : undefined;
}

/** Connecting a UDP socket only asks for a route: nothing is sent. */
async function hasRoute(target: string): Promise<boolean> {
  const udp = await openUdpSocket();
  const error = await new Promise<NodeJS.ErrnoException | void>((resolve) => udp.socket.connect(9, target, resolve));
  await udp.close();
  return error?.code !== 'ENETUNREACH' && error?.code !== 'EHOSTUNREACH';
}
