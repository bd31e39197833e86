/** The UDP port of sACN (ANSI E1.31). */
export const SACN_PORT = 5568;
/** The highest universe that carries levels; the lowest is 1. */
export const MAX_SACN_UNIVERSE = 63999;
/** The universe to whose group discovery packets go. */
export const DISCOVERY_UNIVERSE = 64214;
/** The most bytes of UTF-8 in a source's name. */
export const MAX_SOURCE_NAME = 63;

/** What a source says of itself in its packets. */
export interface SacnSender {
  /** 16 bytes. */
  readonly cid: Uint8Array;
  readonly sourceName: string;
  readonly priority: number;
  readonly preview: boolean;
  /** 0 for none. */
  readonly syncUniverse: number;
}

const PREAMBLE = new TextEncoder().encode('\0\x10\0\0ASC-E1.17\0\0\0');
const ROOT_VECTOR = { data: 4, extended: 8 };
const FRAMING_VECTOR = { data: 2, sync: 1, discovery: 2 };
const UNIVERSE_LIST_VECTOR = 1;
/** Set property; one-byte values; from address 0; in steps of 1; 513 of them. */
const DMP_HEADER = [0x02, 0xa1, 0x00, 0x00, 0x00, 0x01, 0x02, 0x01];
const PREVIEW = 0x80;
const TERMINATED = 0x40;
const UNIVERSES_PER_PAGE = 512;
/** Byte offsets in every packet, then in each kind. */
const AT = { root: 16, cid: 22, framing: 38, name: 44 };
const DATA = { priority: 108, sync: 109, sequence: 111, options: 112, universe: 113, dmp: 115, slots: 126, end: 638 };
const SYNC = { sequence: 44, universe: 45, end: 49 };
const DISCOVERY = { layer: 112, page: 118, lastPage: 119, list: 120 };

/** The multicast address of a universe. */
export function sacnGroup(universe: number): string {
  return `239.255.${universe >> 8}.${universe & 0xff}`;
}

/** A data packet of 512 slots for one universe, to be filled by `updateSacnData` before each send. */
export function createSacnData(sender: SacnSender, universe: number): Uint8Array {
  const [packet, view] = createPacket(sender, DATA.end, ROOT_VECTOR.data, FRAMING_VECTOR.data);
  packet.set(new TextEncoder().encode(sender.sourceName), AT.name);
  packet[DATA.priority] = sender.priority;
  view.setUint16(DATA.sync, sender.syncUniverse);
  packet[DATA.options] = sender.preview ? PREVIEW : 0;
  view.setUint16(DATA.universe, universe);
  startLayer(view, DATA.dmp);
  packet.set(DMP_HEADER, DATA.dmp + 2);
  return packet;
}

/** Puts 512 slots into the packet and advances its sequence number, which wraps to 0. */
export function updateSacnData(packet: Uint8Array, slots: Uint8Array): void {
  packet[DATA.sequence]++;
  packet.set(slots, DATA.slots);
}

/** The packet that follows a data packet to end its stream. It uses up one of that packet's sequence numbers. */
export function nextSacnTermination(data: Uint8Array): Uint8Array {
  // The data packet may still be waiting in the socket, where a skipped sequence number does no harm.
  data[DATA.sequence]++;
  const packet = data.slice();
  packet[DATA.options] |= TERMINATED;
  return packet;
}

/** A synchronisation packet, to be advanced by `updateSacnSync` before each send. */
export function createSacnSync(sender: SacnSender): Uint8Array {
  const [packet, view] = createPacket(sender, SYNC.end, ROOT_VECTOR.extended, FRAMING_VECTOR.sync);
  view.setUint16(SYNC.universe, sender.syncUniverse);
  return packet;
}

/** Advances the sequence number of a synchronisation packet. */
export function updateSacnSync(packet: Uint8Array): void {
  packet[SYNC.sequence]++;
}

/** The pages of a discovery message that lists the universes, which must be in ascending order. */
export function createSacnDiscovery(sender: SacnSender, universes: readonly number[]): Uint8Array[] {
  const pages = Math.ceil(universes.length / UNIVERSES_PER_PAGE);
  return Array.from({ length: pages }, (_, page) => {
    const listed = universes.slice(page * UNIVERSES_PER_PAGE, (page + 1) * UNIVERSES_PER_PAGE);
    const size = DISCOVERY.list + 2 * listed.length;
    const [packet, view] = createPacket(sender, size, ROOT_VECTOR.extended, FRAMING_VECTOR.discovery);
    packet.set(new TextEncoder().encode(sender.sourceName), AT.name);
    startLayer(view, DISCOVERY.layer, UNIVERSE_LIST_VECTOR);
    packet[DISCOVERY.page] = page;
    packet[DISCOVERY.lastPage] = pages - 1;
    listed.forEach((universe, index) => view.setUint16(DISCOVERY.list + 2 * index, universe));
    return packet;
  });
}

function createPacket({ cid }: SacnSender, size: number, root: number, framing: number): [Uint8Array, DataView] {
  const packet = new Uint8Array(size);
  const view = new DataView(packet.buffer);
  packet.set(PREAMBLE);
  startLayer(view, AT.root, root);
  packet.set(cid, AT.cid);
  startLayer(view, AT.framing, framing);
  return [packet, view];
}

/** Every layer runs to the end of the packet, and starts with fixed flags and that length. */
function startLayer(view: DataView, offset: number, vector?: number): void {
  view.setUint16(offset, 0x7000 | (view.byteLength - offset));
  if (vector !== undefined) view.setUint32(offset + 2, vector);
}
