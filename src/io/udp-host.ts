import dns from 'node:dns/promises';
import { isIPv4 } from 'node:net';
import { check, quote } from '../core/check.js';
import { udpError } from './udp-error.js';

const HOST_NAME = /^[\p{L}\p{N}_][\p{L}\p{N}_.-]{0,253}$/u;
/** The system would read a mistyped address as some other one: '10.0.1' as 10.0.0.1, '10.0.0.010' as 10.0.0.8. */
const DIGITS_AND_DOTS = /^[\d.]+$/;

/** The IPv4 address of a host. */
export async function resolveHost(host: string): Promise<string> {
  if (isIPv4(host)) return host;
  try {
    return (await dns.lookup(host, { family: 4 })).address;
  } catch (error) {
    throw udpError(`find the host ${quote(host)}`, error);
  }
}

/** Whether an address belongs to no one subnet, as multicast and 255.255.255.255 do, and so suits any card. */
export function suitsAnyCard(address: string): boolean {
  return Number.parseInt(address) >= 224;
}

/** Returns an IPv4 address or a host name, or throws. */
export function checkHost(what: string, host: string): string {
  const isValid = typeof host === 'string' && (DIGITS_AND_DOTS.test(host) ? isIPv4(host) : HOST_NAME.test(host));
  check(isValid, what, host, "an IPv4 address such as '192.168.1.50' or a host name, without a port");
  return host;
}
