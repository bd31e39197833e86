import { filter, map, pipe, type OperatorFunction } from 'rxjs';
import { checkInteger, checkOptions, checkSwitch } from '../../core/check.js';
import type { ControlChangeEvent, MidiEvent } from '../../core/music/midi-event.js';

/** Options of `fader`. */
export interface FaderOptions {
  /** The MIDI channel, 1-16. Default: any. */
  readonly channel?: number;
  /** Reads 14 bits, from this controller (0-31) and its fine half, 32 higher. Default false. */
  readonly fine?: boolean;
}

/**
 * The position of one MIDI controller, from 0 to 1.
 *
 * ```text
 * MIDI       --cc7=0--note--cc7=127--
 * fader(7)   --0------------1--------
 * ```
 *
 * @example midi$.pipe(fader(7), map((level) => ({ 1: level * 255 })), fadeTo(clock(), 50))
 */
export function fader(controller: number, options: FaderOptions = {}): OperatorFunction<MidiEvent, number> {
  checkOptions('fader', options, ['channel', 'fine']);
  const { channel, fine = false } = options;
  checkSwitch('fine option of a fader', fine);
  checkInteger('controller of a fader', controller, 0, fine ? 31 : 127);
  if (channel !== undefined) checkInteger('channel of a fader', channel, 1, 16);

  const isMine = (event: MidiEvent): event is ControlChangeEvent =>
    event.type === 'controlChange' &&
    (channel === undefined || event.channel === channel) &&
    (event.controller === controller || (fine && event.controller === controller + 32));
  return pipe(
    filter(isMine),
    map(({ value, value14 }) => (fine && value14 !== undefined ? value14 / 16_383 : value / 127)),
  );
}
