import { isIPv4 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { check } from '../core/check.js';

export const LOOPBACK = '127.0.0.1';
export const ALL_CARDS = '0.0.0.0';

/** One IPv4 address of this machine. */
export interface NetworkCard {
  readonly address: string;
  readonly netmask: string;
}

export function networkCards(): NetworkCard[] {
  return Object.values(networkInterfaces()).flatMap((list = []) => list.filter(({ family }) => family === 'IPv4'));
}

/** The broadcast address of the subnet. */
export function broadcastOf({ address, netmask }: NetworkCard): string {
  const mask = netmask.split('.').map(Number);
  return address
    .split('.')
    .map((byte, i) => Number(byte) | (255 - mask[i]))
    .join('.');
}

/** Throws unless the `interface` option is absent or an IPv4 address. */
export function checkListeningCard(card: string | undefined): void {
  const isValid = card === undefined || (typeof card === 'string' && isIPv4(card));
  check(isValid, 'interface', card, `an IPv4 address of this machine, or '${ALL_CARDS}' for all`);
}
