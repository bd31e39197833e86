import { Observable, type OperatorFunction } from 'rxjs';
import type { MidiEvent } from '../../core/music/midi-event.js';
import type { SyncCode } from '../../protocols/midi/sync/code.js';
import { SyncMaster } from '../../protocols/midi/sync/master.js';
import { describeTick, type Tick } from '../../time/tick.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import { createTickTimer } from './time-ticks.js';

/** Timers count whole milliseconds, so a message that is due within half of one goes now. */
const NEAR = 0.5;

/**
 * Turns a clock into MIDI clock or timecode. The messages have a timer of their own, so they fall evenly between ticks.
 * `refuse` gives the error for a tick of the wrong kind of clock.
 */
export function toSyncCode(
  createCode: () => SyncCode,
  refuse: (tick: Tick) => string | undefined,
): OperatorFunction<number, MidiEvent> {
  return (clock$) =>
    new Observable((subscriber) => {
      const real = timebase();
      const master = new SyncMaster(createCode());
      const timeTick = createTickTimer();
      const emit = (event: MidiEvent): void => subscriber.next(event);
      let cancel: Cancel | undefined;

      function sendDue(): void {
        cancel?.();
        while (master.dueAt <= real.now() + NEAR && !subscriber.closed) emit(master.take(real.now()));
        const wait = master.dueAt - real.now();
        if (wait < Infinity && !subscriber.closed) cancel = real.near(Math.max(wait, 1), sendDue);
      }

      subscriber.add(() => cancel?.());
      return clock$.subscribe({
        next(time) {
          const tick = describeTick(time);
          const refusal = refuse(tick);
          if (refusal) return subscriber.error(new TypeError(refusal));
          // A player that has loaded nothing yet may give NaN as its position.
          if (!Number.isFinite(time)) return;
          master.follow(timeTick(tick, real.now())).forEach(emit);
          sendDue();
        },
        error: (error) => subscriber.error(error),
        complete() {
          master.end(real.now()).forEach(emit);
          subscriber.complete();
        },
      });
    });
}
