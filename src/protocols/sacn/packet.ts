/** The UDP port of sACN (ANSI E1.31). */
export const SACN_PORT = 5568;
/** The highest universe that carries levels; the lowest is 1. */
export const MAX_SACN_UNIVERSE = 63999;
/** The universe to whose group discovery packets go. */
export const DISCOVERY_UNIVERSE = 64214;
/** The most bytes of UTF-8 in a source's name. */
export const MAX_SOURCE_NAME = 63;
export const MAX_PRIORITY = 200;

export const PREAMBLE = new TextEncoder().encode('\0\x10\0\0ASC-E1.17\0\0\0');
export const ROOT_VECTOR = { data: 4, extended: 8 };
export const FRAMING_VECTOR = { data: 2, sync: 1, discovery: 2 };
export const UNIVERSE_LIST_VECTOR = 1;
/** Set property; one-byte values; from address 0; in steps of 1. */
export const DMP_HEADER = [0x02, 0xa1, 0x00, 0x00, 0x00, 0x01];
export const PREVIEW = 0x80;
export const TERMINATED = 0x40;
/** Byte offsets in every packet, then in each kind. */
export const AT = { root: 16, cid: 22, framing: 38, name: 44 };
export const DATA = {
  priority: 108,
  sync: 109,
  sequence: 111,
  options: 112,
  universe: 113,
  dmp: 115,
  count: 123,
  startCode: 125,
  slots: 126,
};
export const SYNC = { sequence: 44, universe: 45, end: 49 };
export const DISCOVERY = { layer: 112, page: 118, lastPage: 119, list: 120 };

/** The multicast address of a universe. */
export function sacnGroup(universe: number): string {
  return `239.255.${universe >> 8}.${universe & 0xff}`;
}
