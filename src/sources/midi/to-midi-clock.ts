import { Observable, type OperatorFunction } from 'rxjs';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { MidiClockMaster } from '../../protocols/midi/clock-master.js';
import { describeTick } from '../../time/tick.js';
import { timebase, type Cancel } from '../../time/timebase.js';

/** Timers count whole milliseconds, so a pulse that is due within half of one goes now. */
const NEAR = 0.5;

/**
 * Turns a beat clock into MIDI clock, so that drum machines and sequencers follow it: 24 pulses a beat, evenly spaced
 * whatever the clock's `fps`. A pause is a stop; a seek or a resume is a song position and a continue.
 *
 * ```text
 * beat clock      0---0.05---0.1---0.1---0.1---
 * toMidiClock()   ----start-pulses-------stop--
 * ```
 *
 * @example beats.pipe(toMidiClock(), midiOutput('TR-8')).subscribe()
 */
export function toMidiClock(): OperatorFunction<number, MidiEvent> {
  takesNoOptions('toMidiClock', arguments, 0);
  return (clock$) =>
    new Observable((subscriber) => {
      const [real, master] = [timebase(), new MidiClockMaster()];
      const emit = (event: MidiEvent): void => subscriber.next(event);
      let cancel: Cancel | undefined;

      function sendPulses(): void {
        cancel?.();
        while (master.nextPulseAt <= real.now() + NEAR && !subscriber.closed) emit(master.pulse(real.now()));
        const wait = master.nextPulseAt - real.now();
        if (wait < Infinity && !subscriber.closed) cancel = real.near(Math.max(wait, 1), sendPulses);
      }

      subscriber.add(() => cancel?.());
      return clock$.subscribe({
        next(time) {
          const tick = describeTick(time);
          if (!tick.isInBeats) {
            return subscriber.error(
              new TypeError('toMidiClock needs beats: put it straight after beatClock or followMidiClock.'),
            );
          }
          master.follow(tick).forEach(emit);
          sendPulses();
        },
        error: (error) => subscriber.error(error),
        complete() {
          master.stop(real.now()).forEach(emit);
          subscriber.complete();
        },
      });
    });
}
