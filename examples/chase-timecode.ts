// A show pinned to 01:00:00:00 follows generated MIDI timecode. After a second the timecode jumps to 01:00:30:00.
import { concat, interval, map, take, type Observable } from 'rxjs';
import { followMidiTimecode, hold, sequence, set, startAt, terminal, timecodeToMs, tween, writeTo } from 'rx-dmx';
import type { MidiEvent } from 'rx-dmx';

/** One second of quarter frames at 25 frames a second, from 01:00:<seconds>:00. */
function timecodeFrom(seconds: number): Observable<MidiEvent> {
  return interval(10).pipe(
    take(96),
    map((count) => {
      const piece = count % 8;
      const rateAndHours = (1 << 5) | 1;
      const byte = [(count - piece) / 4, seconds, 0, rateAndHours][piece >> 1];
      const time = performance.timeOrigin + performance.now();
      return { type: 'quarterFrame', time, piece, value: piece % 2 ? byte >> 4 : byte & 15 };
    }),
  );
}

const verse = sequence(set({ '1-2': 0 }), tween({ 1: 255 }, 800), hold(29_200));
const chorus = sequence(set({ 1: 0, 2: 255 }), hold(30_000));

concat(timecodeFrom(0), timecodeFrom(30))
  .pipe(followMidiTimecode(), sequence(verse, chorus), startAt(timecodeToMs('01:00:00:00', 25)), writeTo(terminal()))
  .subscribe();
