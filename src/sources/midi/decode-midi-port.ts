import { concatMap, defer, type OperatorFunction } from 'rxjs';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { createHeldNotes } from '../../protocols/midi/held.js';
import { createMidiDecoder } from '../../protocols/midi/stream.js';
import { timebase } from '../../time/timebase.js';

/** Decodes a port's messages, and lets go of its keys and pedals when it is lost: their own ends will never come. */
export function decodeMidiPort(): OperatorFunction<Iterable<number> | 'lost', MidiEvent> {
  return (messages$) =>
    defer(() => {
      const time = timebase();
      const held = createHeldNotes();
      let decode = createMidiDecoder();
      return messages$.pipe(
        concatMap((message) => {
          if (message === 'lost') {
            decode = createMidiDecoder();
            return held.release(time.now());
          }
          const events = decode(message, time.now());
          for (const event of events) held.follow(event);
          return events;
        }),
      );
    });
}
