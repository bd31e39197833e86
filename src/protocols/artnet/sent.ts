import { decodeArtDmx } from './dmx.js';

/** How many packets of one Port-Address a listener on this machine may be behind. */
const DEPTH = 16;

/** Remembers the latest ArtDmx packets of a sender by checksum, as they carry nothing that names it. */
export class SentArtDmx {
  readonly #checksums = new Map<number, number[]>();

  add(packet: Uint8Array): void {
    const portAddress = portAddressOf(packet);
    const latest = this.#checksums.get(portAddress) ?? [];
    if (latest.push(checksum(packet)) > DEPTH) latest.shift();
    this.#checksums.set(portAddress, latest);
  }

  has(packet: Uint8Array): boolean {
    return this.#checksums.get(portAddressOf(packet))?.includes(checksum(packet)) ?? false;
  }
}

function portAddressOf(packet: Uint8Array): number {
  const decoded = decodeArtDmx(packet);
  return typeof decoded === 'string' ? -1 : decoded.portAddress;
}

/** FNV-1a. */
function checksum(bytes: Uint8Array): number {
  let sum = 0x811c9dc5;
  for (let i = 0; i < bytes.length; i++) sum = Math.imul(sum ^ bytes[i], 0x01000193);
  return sum;
}
