import type { Socket } from 'node:dgram';
import { Observable } from 'rxjs';
import { toError } from '../core/check.js';
import { emitWarning } from './emit-warning.js';
import { ALL_CARDS, LOOPBACK } from './network-cards.js';
import { warnOfSmallBuffer } from './receive-buffer.js';
import { JoinedCards } from './udp-joined-cards.js';
import { shareUdpSocket, type UdpPacket } from './udp-shared-socket.js';

export type { UdpPacket };

/** Where to listen. */
export interface UdpListenerOptions {
  readonly port: number;
  /** A local IPv4 address, or '0.0.0.0' for all. Without it, only unicast to 127.0.0.1 arrives. */
  readonly interface?: string;
  /** Whether to wait, with a warning, for an address or a port that cannot be had at first. Absent where users cannot choose. */
  readonly keepTrying?: boolean;
  /** The multicast groups to join on that interface. More may come at any time. */
  readonly groups$?: Observable<readonly string[]>;
  /** How many universes may arrive in one burst. */
  readonly count?: number;
  /** Called once all is open, with a socket from which to send. Others share it: leave it open. */
  readonly onListening?: (socket: Socket) => void;
}

/** No system tells Node when a card comes or goes, so the cards are looked at this often. In milliseconds. */
const CHECK_PERIOD = 1000;

/**
 * The packets that reach a port, also through cards that come later. Every subscriber in the process gets each.
 * Fails only if it cannot start.
 */
export function udpListener(options: UdpListenerOptions): Observable<UdpPacket> {
  const { port, interface: card, keepTrying, groups$, count, onListening } = options;
  return new Observable((subscriber) => {
    const listener = (packet: UdpPacket): void => subscriber.next(packet);
    const cards = card === undefined ? undefined : new JoinedCards({ card, port, listener, count });
    const warnings = new Set<string>();
    let socket: Socket | undefined;
    let hasStarted = false;
    let timer: NodeJS.Timeout | undefined;

    async function open(): Promise<Socket> {
      const { opening, leave } = shareUdpSocket(card ?? LOOPBACK, port, listener, count);
      subscriber.add(leave);
      return opening.catch((error) => {
        subscriber.remove(leave);
        leave();
        throw error;
      });
    }

    function report(error: Error, isFatal: boolean): void {
      if (subscriber.closed || warnings.has(error.message)) return;
      if (isFatal && !hasStarted && !keepTrying) {
        const hint = keepTrying === false ? ' To wait instead, set keepTrying: true.' : '';
        return subscriber.error(new Error(error.message + hint, { cause: error.cause }));
      }
      warnings.add(error.message);
      emitWarning(`${error.message} The input keeps trying.`);
    }

    async function check(): Promise<void> {
      try {
        socket ??= await open();
        const refusals = (await cards?.update(socket)) ?? [];
        for (const refusal of refusals) report(refusal, card !== ALL_CARDS);
        if (hasStarted || subscriber.closed) return;
        warnOfSmallBuffer(socket, count);
        onListening?.(socket);
        hasStarted = true;
      } catch (error) {
        report(toError(error), true);
      } finally {
        if (!subscriber.closed && (cards || !socket)) timer = setTimeout(() => void check(), CHECK_PERIOD);
      }
    }

    subscriber.add(groups$?.subscribe((groups) => cards?.addGroups(groups)));
    void check();
    return () => {
      clearTimeout(timer);
      cards?.close();
    };
  });
}
