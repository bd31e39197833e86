import { tooLarge } from './file-chunks.js';
import { SYSEX, TrackReader } from './file-track.js';

const MAX_EVENTS = 8_000_000;
/** Bytes of heap for an event and its place in the list; and for one with data or text, before its characters. */
const [EVENT_BYTES, LONG_EVENT_BYTES] = [136, 240];
/** The share of the heap that one file may fill, after the part that V8 keeps for new objects. */
const HEAP_SHARE = 0.6;
const YOUNG_BYTES = 48 * 2 ** 20;

/** Refuses damaged tracks, and those with too many events, before any event is made: a full heap ends the process. */
export function checkTracks(tracks: readonly Uint8Array[], heapBytes: number): void {
  let [events, needed] = [0, 0];
  tracks.forEach((bytes, index) => {
    for (const reader = new TrackReader(bytes, index + 1); reader.next();) {
      if (++events > MAX_EVENTS) throw tooLarge(`${events} events or more`, '8 million');
      needed += reader.status < SYSEX ? EVENT_BYTES : LONG_EVENT_BYTES + 4 * (reader.end - reader.start);
    }
  });
  if (needed <= (heapBytes - YOUNG_BYTES) * HEAP_SHARE) return;
  const megabytes = Math.ceil(needed / HEAP_SHARE / 2 ** 20);
  throw new RangeError(
    `The MIDI file has ${events} events, too many for this heap: export fewer tracks or bars, or run node with --max-old-space-size=${megabytes}.`,
  );
}
