import { isIPv4 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { check } from '../core/check.js';

export const LOOPBACK = '127.0.0.1';
export const ALL_CARDS = '0.0.0.0';
/** The broadcast address that stands for whichever network a packet is sent on. */
export const LIMITED_BROADCAST = '255.255.255.255';

/** One IPv4 address of this machine. */
export interface NetworkCard {
  readonly address: string;
  readonly netmask: string;
  readonly mac: string;
}

/** The cards that have a link. One whose switch is still starting is not among them. */
export function networkCards(): NetworkCard[] {
  return Object.values(networkInterfaces()).flatMap((list = []) => list.filter(({ family }) => family === 'IPv4'));
}

/** The cards with a link that the `interface` of an input stands for. */
export function cardsOf(listening: string): NetworkCard[] {
  // Loopback has many more addresses than the one that the system lists.
  if (listening.startsWith('127.')) return [{ address: listening, netmask: '255.0.0.0', mac: '00:00:00:00:00:00' }];
  return networkCards().filter(({ address }) => listening === ALL_CARDS || address === listening);
}

/** The broadcast address of the subnet. */
export function broadcastOf({ address, netmask }: Pick<NetworkCard, 'address' | 'netmask'>): string {
  const mask = netmask.split('.').map(Number);
  return address
    .split('.')
    .map((byte, i) => Number(byte) | (255 - mask[i]))
    .join('.');
}

export function isInSubnet(card: NetworkCard, address: string): boolean {
  return broadcastOf(card) === broadcastOf({ ...card, address });
}

/** Whether a packet to this address goes to many machines. The last byte does not tell: 10.0.0.255/16 is one machine. */
export function reachesMany(address: string): boolean {
  const isBroadcast = (card: NetworkCard): boolean => card.address !== address && broadcastOf(card) === address;
  return address !== LOOPBACK && (Number.parseInt(address) >= 224 || networkCards().some(isBroadcast));
}

/** Throws unless the `interface` option is absent or an IPv4 address. */
export function checkListeningCard(card: string | undefined): void {
  const isValid = card === undefined || (typeof card === 'string' && isIPv4(card));
  check(isValid, 'interface', card, `an IPv4 address of this machine, or '${ALL_CARDS}' for all`);
}
