import { defer, filter, map, Observable, retry, throwError } from 'rxjs';
import { checkListener, checkOptions, toError } from '../core/check.js';
import type { Frame } from '../core/levels/frame.js';
import { emitWarning } from '../io/emit-warning.js';
import { checkSerialPath, serialLink } from '../io/serial-link.js';
import { encodeReceiveAll, ENTTEC_SERIAL, enttecDecoder, type EnttecDrop } from '../protocols/enttec.js';
import { timebase, type Cancel, type Timebase } from '../time/timebase.js';
import { ReceivedFrames } from './received-frames.js';

/** Where `enttecProInput` listens. */
export interface EnttecProInputOptions {
  /** Such as '/dev/ttyUSB0' or 'COM3'. `listSerialPorts()` finds it. */
  readonly path: string;
  /** Called for each run of bad bytes and each damaged frame, with the number dropped for that reason so far. */
  readonly onDrop?: (reason: EnttecDrop, count: number) => void;
}

/** Milliseconds between checks that the device is there, and between tries to reopen it. */
const CHECK_PERIOD = 500;

/**
 * The DMX that arrives at an Enttec DMX USB Pro, as frames of universe 1, timed in milliseconds from subscription.
 * Fails if the port cannot be opened at first; after that, a lost device gives a process warning and is reopened.
 * The device cannot send while it receives.
 *
 * @example
 * enttecProInput({ path: '/dev/ttyUSB0' }).pipe(writeTo(artnet({ host: '192.168.1.50' }))).subscribe();
 */
export function enttecProInput(options: EnttecProInputOptions): Observable<Frame> {
  checkOptions('enttecProInput', options, ['path', 'onDrop']);
  const { path, onDrop = () => {} } = options;
  checkSerialPath('enttecProInput', path);
  checkListener('onDrop of enttecProInput', onDrop);

  return defer(() => {
    const time = timebase();
    const start = time.now();
    const frames = new ReceivedFrames();
    const drops = { malformed: 0, corrupt: 0 };
    let state: 'opening' | 'open' | 'lost' = 'opening';

    const reopenLater = (error: Error): Observable<unknown> => {
      if (state === 'opening') return throwError(() => error);
      if (state === 'open') emitWarning(`The Enttec Pro input was lost, and will be reopened. ${error.message}`);
      state = 'lost';
      return new Observable((due) => time.after(CHECK_PERIOD, () => due.next(undefined)));
    };

    return receive(path, time, () => (state = 'open')).pipe(
      retry({ delay: reopenLater }),
      map((received) => {
        if (typeof received === 'string') onDrop(received, ++drops[received]);
        else frames.set(1, received);
        return frames.take(time.now() - start);
      }),
      filter((frame) => frame !== undefined),
    );
  });
}

/** The levels and the drops of one opening of the port. Fails when the device is lost. */
function receive(path: string, time: Timebase, onOpen: () => void): Observable<Uint8Array | EnttecDrop> {
  return new Observable((subscriber) => {
    const next = (received: Uint8Array | EnttecDrop): void => subscriber.next(received);
    const fail = (thrown: unknown): void => subscriber.error(toError(thrown));
    const link = serialLink(path, { ...ENTTEC_SERIAL, onData: enttecDecoder(next, next) });
    let cancelCheck: Cancel | undefined;

    // Not every system fails a pending read when the device goes, and silence may be just a desk that is off.
    function keepChecking(): void {
      if (subscriber.closed) return;
      cancelCheck = time.after(CHECK_PERIOD, () => void link.write(new Uint8Array()).then(keepChecking, fail));
    }

    link
      .open()
      .then(() => link.write(encodeReceiveAll()))
      .then(onOpen)
      .then(keepChecking, fail);
    return () => {
      cancelCheck?.();
      void link.close();
    };
  });
}
