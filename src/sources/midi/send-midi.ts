import { filter, map, Observable, takeWhile, type Observer, type TeardownLogic } from 'rxjs';
import { encodeMidi, type MidiMessage } from '../../protocols/midi/encode.js';
import { SentState } from '../../protocols/midi/sent-state.js';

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
    const waiting: number[][] = [];
    let port: SendBytes | undefined;
    let hasEnded = false;

    function send(bytes: number[]): void {
      if (port) {
        state.follow(bytes);
        port(bytes);
      } else if (waiting.push(bytes) > MAX_WAITING) {
        subscriber.error(
          new RangeError(`Over ${MAX_WAITING} MIDI messages wait for the port: send them as they fall due.`),
        );
      }
    }

    function onOpen(opened: SendBytes): void {
      port = opened;
      for (const bytes of state.restore()) opened(bytes);
      waiting.splice(0).forEach(send);
      if (hasEnded) subscriber.complete();
    }

    // Teardowns run in this order, so the notes are let go before the port closes.
    subscriber.add(() => state.release().forEach(send));
    subscriber.add(open({ next: onOpen, error: (error) => subscriber.error(error) }));
    const bytes$ = messages$.pipe(
      takeWhile(() => !subscriber.closed),
      map(encodeMidi),
      filter((bytes) => bytes !== undefined),
    );
    return bytes$.subscribe({
      next: send,
      error: (error) => subscriber.error(error),
      complete() {
        hasEnded = true;
        if (port) subscriber.complete();
      },
    });
  });
}
