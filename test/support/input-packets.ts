/** Packets written out from the specifications, with none of the library's encoders. */
export function artDmxBytes(slots: number[], { universe = 0, sequence = 0 } = {}) {
  const header = [0, 0x50, 0, 14, sequence, 0, universe & 255, universe >> 8, slots.length >> 8, slots.length & 255];
  return Buffer.from([...Buffer.from('Art-Net\0'), ...header, ...slots]);
}

export const artSyncBytes = () => Buffer.from('Art-Net\0\0\x52\0\x0e\0\0', 'latin1');

/** Asks every node, or with a range only those that have a universe in it. */
export function artPollBytes(range?: [lowest: number, highest: number]) {
  const [lowest, highest] = range ?? [0, 0];
  const target = range ? [highest >> 8, highest & 255, lowest >> 8, lowest & 255] : [];
  return Buffer.from([...Buffer.from('Art-Net\0'), 0, 0x20, 0, 14, range ? 0x20 : 0, 0, ...target]);
}

export function sacnSyncBytes(universe: number) {
  const packet = Buffer.alloc(49);
  packet.write('001000004153432d45312e3137000000702100000008', 'hex');
  packet.write('700b00000001', 38, 'hex');
  packet.writeUint16BE(universe, 45);
  return packet;
}

export function sacnBytes(
  slots: number[],
  { universe = 1, sequence = 0, cid = 1, priority = 100, flags = 0, startCode = 0, name = 'Desk', sync = 0 } = {},
) {
  const packet = Buffer.alloc(126 + slots.length);
  packet.write('001000004153432d45312e3137000000', 'hex');
  for (const at of [16, 38, 115]) packet.writeUint16BE(0x7000 | (packet.length - at), at);
  packet.set([4, cid], 21);
  packet[43] = 2;
  packet.write(name, 44);
  packet.set([priority, sync >> 8, sync & 255, sequence, flags, universe >> 8, universe & 255], 108);
  packet.write('02a100000001', 117, 'hex');
  packet.writeUint16BE(slots.length + 1, 123);
  packet.set([startCode, ...slots], 125);
  return packet;
}

export function artPollReplyBytes() {
  const packet = Buffer.alloc(239);
  packet.write('Art-Net\0\0!');
  packet.set([127, 0, 0, 1, 0x36, 0x19, 0, 0, 1, 2], 10);
  packet.write('Node\x1b', 26);
  packet.write('Stage left', 44);
  packet.set([2, 0x80, 0x40], 173);
  packet.set([0, 5, 0, 0, 0xf3], 186);
  packet.set([0, 0x1a, 2, 3, 4, 0xff], 201);
  return packet;
}
