import { concatMap, defer, type OperatorFunction } from 'rxjs';
import { check } from '../../core/check.js';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { createMidiDecoder } from '../../protocols/midi/stream.js';
import { timebase } from '../../time/timebase.js';

/**
 * Turns MIDI bytes, singly or in chunks cut anywhere, into events stamped with the milliseconds at which they came.
 * Bytes that mean nothing are skipped, as are active sensing and system exclusive messages of over 64 kB.
 *
 * ```text
 * bytes      --[90 3C]--[7F]--[3C 00]--
 * parseMidi  -----------on----off------
 * ```
 *
 * @example
 * of([0x90, 60, 127]).pipe(parseMidi());
 */
export function parseMidi(): OperatorFunction<Iterable<number> | number, MidiEvent> {
  takesNoOptions('parseMidi', arguments, 0);
  return (bytes$) =>
    defer(() => {
      const decode = createMidiDecoder();
      const time = timebase();
      return bytes$.pipe(
        concatMap((chunk) => {
          const bytes = typeof chunk === 'number' ? [chunk] : chunk;
          const isBytes = typeof bytes === 'object' && bytes !== null && Symbol.iterator in bytes;
          check(isBytes, 'input of parseMidi', chunk, 'a byte, an array of bytes or a Uint8Array');
          return decode(bytes, time.now());
        }),
      );
    });
}
