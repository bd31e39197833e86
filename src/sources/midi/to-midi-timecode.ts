import type { OperatorFunction } from 'rxjs';
import { check, checkOptions, quote } from '../../core/check.js';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { createMidiTimecode } from '../../protocols/midi/sync/timecode-code.js';
import { TIMECODE_RATES, type TimecodeRate } from '../../protocols/timecode/timecode.js';
import type { Tick } from '../../time/tick.js';
import { toSyncCode } from './to-sync-code.js';

/** Options of `toMidiTimecode`. */
export interface MidiTimecodeOptions {
  /** Frames a second: 24, 25, 29.97 (drop-frame) or 30. Default 25. */
  readonly rate?: TimecodeRate;
}

/**
 * Turns a clock in milliseconds into MIDI timecode, so that a desk or a video player follows it: four quarter frames a
 * frame, evenly spaced whatever the clock's `fps`. A start, a seek or a pause sends one full frame, and a pause is then
 * silent. Before 0 it waits at 00:00:00:00, and after 24 hours it begins there again.
 *
 * ```text
 * clock              0------0----25---50---75---100---125---125---125---
 * toMidiTimecode()   full--------full-------quarter frames--full--------
 * ```
 *
 * @example song.pipe(toMidiTimecode({ rate: 30 }), midiOutput('Desk')).subscribe()
 */
export function toMidiTimecode(options: MidiTimecodeOptions = {}): OperatorFunction<number, MidiEvent> {
  checkOptions('toMidiTimecode', options, ['rate']);
  const { rate = 25 } = options;
  check(TIMECODE_RATES.includes(rate), 'rate of toMidiTimecode', rate, '24, 25, 29.97 or 30');
  return toSyncCode(() => createMidiTimecode(rate), refuse);
}

function refuse({ time, isInBeats }: Tick): string | undefined {
  if (isInBeats) return 'toMidiTimecode needs milliseconds, and got beats: use toMidiClock for a beat clock.';
  if (typeof time === 'number') return undefined;
  return `toMidiTimecode needs milliseconds, and got ${quote(time)}: put it after a clock, such as transport().`;
}
