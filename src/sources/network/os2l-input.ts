import { concat, defer, filter, mergeMap, retry, share, tap, timer, type Observable } from 'rxjs';
import { checkInteger, checkListener, checkOptions, checkSwitch } from '../../core/check.js';
import { checkListeningCard, LOOPBACK } from '../../io/network-cards.js';
import { emitWarning } from '../../io/emit-warning.js';
import { tcpListener } from '../../io/tcp-listener.js';
import type { Os2lEvent } from '../../protocols/os2l/event.js';
import { Os2lStream } from '../../protocols/os2l/stream.js';
import { timebase } from '../../time/timebase.js';

/** Options of `os2lInput`. */
export interface Os2lInputOptions {
  /** The TCP port. Default 9996. */
  readonly port?: number;
  /** An IPv4 address of this machine, or '0.0.0.0' for all. Default: loopback, which no other machine can reach. */
  readonly interface?: string;
  /** Whether to wait for an `interface` or a port that cannot be had at first, instead of failing. Default false. */
  readonly keepTrying?: boolean;
  /** Called for each message that cannot be read, with the number dropped so far. */
  readonly onDrop?: (reason: 'malformed', count: number) => void;
}

/** Milliseconds between tries to listen. */
const RETRY_PERIOD = 1000;

/**
 * Receives the beats, buttons and commands of DJ programs over OS2L. Subscribers share the port. When a program
 * leaves, its buttons are let go.
 *
 * @example beatClock({ follow: os2lInput().pipe(filter(({ type }) => type === 'beat')) })
 */
export function os2lInput(options: Os2lInputOptions = {}): Observable<Os2lEvent> {
  checkOptions('os2lInput', options, ['port', 'interface', 'keepTrying', 'onDrop']);
  const { port = 9996, interface: card = LOOPBACK, keepTrying = false, onDrop } = options;
  checkInteger('port of os2lInput', port, 1, 65_535);
  checkListeningCard(card);
  checkSwitch('keepTrying of os2lInput', keepTrying);
  checkListener('onDrop of os2lInput', onDrop);

  function waitToRetry(error: Error, tries: number): Observable<unknown> {
    if (!keepTrying) throw new Error(`${error.message} To wait instead, set keepTrying: true.`, { cause: error.cause });
    if (tries === 1) emitWarning(`${error.message} The input keeps trying.`);
    return timer(RETRY_PERIOD);
  }

  return defer(() => {
    let drops = 0;
    return tcpListener(port, card).pipe(
      retry({ delay: waitToRetry }),
      mergeMap(readConnection),
      tap((event) => event === 'malformed' && onDrop?.(event, ++drops)),
      filter((event) => event !== 'malformed'),
    );
  }).pipe(share());
}

function readConnection(bytes$: Observable<Uint8Array>): Observable<Os2lEvent | 'malformed'> {
  const time = timebase();
  const stream = new Os2lStream();
  return concat(
    bytes$.pipe(mergeMap((bytes) => stream.read(bytes, time.now()))),
    defer(() => stream.end(time.now())),
  );
}
