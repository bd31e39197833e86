import { map, Observable, takeWhile, type Observer, type TeardownLogic } from 'rxjs';
import { encodeMidi, type MidiMessage } from '../../protocols/midi/encode.js';
import { SentState } from '../../protocols/midi/sent-state.js';
import { MidiQueue } from './midi-queue.js';

/** An open port. Sending to one that is unplugged does nothing. */
export type SendBytes = (bytes: number[]) => void;

/** Opens a port, and gives it to the observer: once it is open, and again each time that it is plugged back in. */
export type OpenPort = (observer: Omit<Observer<SendBytes>, 'complete'>) => TeardownLogic;

/** Messages wait while the port first opens, which takes a moment. More than this is a stream that never pauses. */
const MAX_WAITING = 100_000;

/** Sends messages to a port, and lets go of its notes at the end. Completes when all are sent. */
export function sendMidi(messages$: Observable<MidiMessage>, open: OpenPort): Observable<never> {
  return new Observable((subscriber) => {
    const state = new SentState();
    let port: SendBytes | undefined;
    let hasEnded = false;
    const queue = new MidiQueue(send, () => hasEnded && subscriber.complete());

    function send(bytes: number[]): void {
      state.follow(bytes);
      port?.(bytes);
    }

    function onOpen(opened: SendBytes): void {
      port = opened;
      for (const bytes of state.restore()) opened(bytes);
      queue.open();
    }

    // Teardowns run in this order, so the notes are let go before the port closes.
    subscriber.add(() => queue.close());
    subscriber.add(() => state.release().forEach(send));
    subscriber.add(open({ next: onOpen, error: (error) => subscriber.error(error) }));
    const encoded$ = messages$.pipe(
      takeWhile(() => !subscriber.closed),
      map((message) => ({ message, bytes: encodeMidi(message) })),
    );
    return encoded$.subscribe({
      next({ message: { type, time }, bytes }) {
        const isPulse = type === 'clock' || type === 'quarterFrame';
        if (bytes) queue.add(bytes, isPulse ? time : undefined);
        if (queue.size <= MAX_WAITING) return;
        subscriber.error(
          new RangeError(`Over ${MAX_WAITING} MIDI messages wait for the port: send them as they fall due.`),
        );
      },
      error: (error) => subscriber.error(error),
      complete() {
        hasEnded = true;
        if (port && queue.size === 0) subscriber.complete();
      },
    });
  });
}
