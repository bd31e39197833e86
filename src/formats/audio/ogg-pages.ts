/** An Ogg page begins with a header of this size, which ends with the count of the segment sizes that follow it. */
const OGG_HEADER = 27;
/** Where the header has its flags, and its granule: the count of samples up to the end of the page. */
const [FLAGS_AT, GRANULE_START, GRANULE_END] = [5, 6, 14];
/** The flags. */
const [CONTINUED, FIRST_PAGE, LAST_PAGE] = [1, 2, 4];
/** The first byte of `OggS`, with which each page begins. */
const LETTER_O = 0x4f;

/** Gives page after page. Whatever lies between pages is left out, as the decoder would pass over it. */
export function* oggSlices(sound: Uint8Array, maxPackets: number): Generator<Uint8Array> {
  let previous = sound;
  for (let at = 0; at >= 0 && at < sound.length;) {
    if (!isOggPage(sound, at)) {
      at = sound.indexOf(LETTER_O, at + 1);
      continue;
    }
    const sizes = sound.subarray(at + OGG_HEADER, at + OGG_HEADER + sound[at + OGG_HEADER - 1]);
    const page = sound.subarray(at, at + OGG_HEADER + sizes.length + sum(sizes));
    yield* splitPage(page, sizes, maxPackets, previous.subarray(GRANULE_START, GRANULE_END));
    previous = page;
    at = at + page.length;
  }
}

/**
 * The decoders take a page as a whole, so one with too many packets is made into several. All but the last of those
 * keep the `granule` of the page before. Their checksums are wrong, which the decoders never read.
 */
function* splitPage(
  page: Uint8Array,
  sizes: Uint8Array,
  maxPackets: number,
  granule: Uint8Array,
): Generator<Uint8Array> {
  if (sizes.length <= maxPackets) {
    yield page;
    return;
  }
  let first = 0;
  let packets = 0;
  let body = OGG_HEADER + sizes.length;
  for (let end = 1; end <= sizes.length; end++) {
    // A segment of under 255 bytes ends a packet.
    if (sizes[end - 1] < 255) packets++;
    const isLast = end === sizes.length;
    if (packets < maxPackets && !isLast) continue;
    const own = sizes.subarray(first, end);
    const data = page.subarray(body, (body += sum(own)));
    const part = new Uint8Array(OGG_HEADER + own.length + data.length);
    part.set([...page.subarray(0, OGG_HEADER - 1), own.length, ...own]);
    part.set(data, OGG_HEADER + own.length);
    part[FLAGS_AT] &= (first === 0 ? CONTINUED | FIRST_PAGE : 0) | (isLast ? LAST_PAGE : 0);
    if (!isLast) part.set(granule, GRANULE_START);
    yield part;
    first = end;
    packets = 0;
  }
}

export function isOggPage(bytes: Uint8Array, at: number): boolean {
  return at + OGG_HEADER <= bytes.length && String.fromCharCode(...bytes.subarray(at, at + 5)) === 'OggS\0';
}

/** What a page holds, from its first packet on. */
export function oggBody(page: Uint8Array): Uint8Array {
  return page.subarray(OGG_HEADER + page[OGG_HEADER - 1]);
}

function sum(sizes: Uint8Array): number {
  return sizes.reduce((total, size) => total + size, 0);
}
