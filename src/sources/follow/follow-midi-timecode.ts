import type { OperatorFunction } from 'rxjs';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { TimecodeChase } from '../../protocols/timecode/chase.js';
import { MidiTimecodeReader } from '../../protocols/timecode/midi.js';
import { followedClock, type FollowOptions } from './followed-clock.js';

/**
 * Turns live MIDI timecode into a shared, smoothed clock in milliseconds. It seeks on a jump; after the last message
 * it freewheels, and then stands still.
 *
 * ```text
 * events                 --quarter frames--------full frame 00:00:09:00--
 * followMidiTimecode()   -------75---100---125---9000---9000---9000------
 * ```
 *
 * @example midi$.pipe(followMidiTimecode(), show, startAt(timecodeToMs('01:00:00:00', 25)))
 */
export function followMidiTimecode(options: FollowOptions = {}): OperatorFunction<MidiEvent, number> {
  return followedClock<MidiEvent>('followMidiTimecode', options, (freewheel) => {
    const reader = new MidiTimecodeReader();
    const chase = new TimecodeChase(freewheel);
    return {
      receive(event) {
        if (event.type === 'sysex') {
          const position = reader.fullFrame(event.data);
          if (position !== undefined) chase.park(position, event.time);
        } else if (event.type === 'quarterFrame') {
          const position = reader.quarterFrame(event.piece, event.value, event.time);
          if (position !== undefined) chase.report(position, event.time);
        }
      },
      tickAt: (millis) => chase.tickAt(millis),
    };
  });
}
