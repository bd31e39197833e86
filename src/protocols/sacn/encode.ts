import {
  AT,
  DATA,
  DISCOVERY,
  DMP_HEADER,
  FRAMING_VECTOR,
  PREAMBLE,
  PREVIEW,
  ROOT_VECTOR,
  SYNC,
  TERMINATED,
  UNIVERSE_LIST_VECTOR,
} from './packet.js';

/** What a source says of itself in its packets. */
export interface SacnSender {
  /** 16 bytes. */
  readonly cid: Uint8Array;
  readonly sourceName: string;
  readonly priority: number;
  readonly preview: boolean;
  /** 0 for none. */
  readonly syncUniverse: number;
  /** How many slots a data packet has. */
  readonly channels: number;
}

const UNIVERSES_PER_PAGE = 512;
/** The start code of ETC's per-address priority. */
const PRIORITIES = 0xdd;

/** A data packet for one universe, to be filled by `updateSacnData` before each send. */
export function createSacnData(sender: SacnSender, universe: number): Uint8Array {
  const [packet, view] = createPacket(sender, DATA.slots + sender.channels, ROOT_VECTOR.data, FRAMING_VECTOR.data);
  packet.set(new TextEncoder().encode(sender.sourceName), AT.name);
  packet[DATA.priority] = sender.priority;
  view.setUint16(DATA.sync, sender.syncUniverse);
  packet[DATA.options] = sender.preview ? PREVIEW : 0;
  view.setUint16(DATA.universe, universe);
  startLayer(view, DATA.dmp);
  packet.set(DMP_HEADER, DATA.dmp + 2);
  view.setUint16(DATA.count, 1 + sender.channels);
  return packet;
}

/** Puts as many slots as fit into the packet, and advances its sequence number, which wraps to 0. */
export function updateSacnData(packet: Uint8Array, slots: Uint8Array): void {
  packet[DATA.sequence]++;
  const channels = packet.length - DATA.slots;
  packet.set(channels < slots.length ? slots.subarray(0, channels) : slots, DATA.slots);
}

/** A packet that gives each slot a priority, to be numbered by `updateSacnPriorities` before each send. */
export function createSacnPriorities(sender: SacnSender, universe: number, priorities: Uint8Array): Uint8Array {
  const packet = createSacnData(sender, universe);
  packet[DATA.startCode] = PRIORITIES;
  packet.set(priorities.subarray(0, sender.channels), DATA.slots);
  return packet;
}

/** Gives it the next sequence number of the universe's data packet, as the two count together. */
export function updateSacnPriorities(packet: Uint8Array, data: Uint8Array): void {
  packet[DATA.sequence] = ++data[DATA.sequence];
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

/** The pages of a discovery message. It lists the universes that carry levels, and the one that synchronises them. */
export function createSacnDiscovery(sender: SacnSender, live: readonly number[]): Uint8Array[] {
  const sync = sender.syncUniverse > 0 && live.length > 0 ? [sender.syncUniverse] : [];
  const universes = [...new Set([...live, ...sync])].sort((a, b) => a - b);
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
