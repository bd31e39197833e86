import { defer, filter, mergeMap, type Observable } from 'rxjs';
import { check, checkInteger, checkListener, checkOptions, checkSwitch } from '../../core/check.js';
import { checkListeningCard } from '../../io/network-cards.js';
import { udpListener } from '../../io/udp-listener.js';
import { matchesOscPattern } from '../../protocols/osc/pattern.js';
import { decodeOsc, MAX_OSC_ADDRESS, type OscMessage } from '../../protocols/osc/decode.js';
import { timebase } from '../../time/timebase.js';

/** Options of `oscInput`. */
export interface OscInputOptions {
  /** The UDP port. OSC has no standard one. */
  readonly port: number;
  /** An IPv4 address of this machine, or '0.0.0.0' for all. Default: loopback, which no other machine can reach. */
  readonly interface?: string;
  /** Whether to wait for an `interface` or a port that cannot be had at first, instead of failing. Default false. */
  readonly keepTrying?: boolean;
  /** An OSC address or pattern, such as '/fader/[1-8]'. Default: every message. */
  readonly address?: string;
  /** Called for each dropped packet, or message of a bundle, with the number dropped so far. */
  readonly onDrop?: (reason: 'malformed', count: number) => void;
}

/**
 * Receives OSC messages over UDP. Either `address` or the sender's address may be a pattern. Bundles are unpacked at
 * once, whatever their time tag.
 *
 * @example oscInput({ port: 7700, address: '/fader/*' }).subscribe(({ address, args }) => console.log(address, args));
 */
export function oscInput(options: OscInputOptions): Observable<OscMessage> {
  checkOptions('oscInput', options, ['port', 'interface', 'keepTrying', 'address', 'onDrop']);
  const { port, interface: card, keepTrying = false, address, onDrop } = options;
  checkInteger('port of oscInput', port, 1, 65_535);
  checkListeningCard(card);
  checkSwitch('keepTrying of oscInput', keepTrying);
  check(
    address === undefined || (typeof address === 'string' && address[0] === '/' && address.length <= MAX_OSC_ADDRESS),
    'address of oscInput',
    address,
    `up to ${MAX_OSC_ADDRESS} characters that start with '/'`,
  );
  checkListener('onDrop of oscInput', onDrop);
  const isWanted = (message: OscMessage): boolean =>
    address === undefined || matchesOscPattern(address, message.address) || matchesOscPattern(message.address, address);

  return defer(() => import('osc-min')).pipe(
    mergeMap(({ fromBuffer }) => {
      const time = timebase();
      let drops = 0;
      return udpListener({ port, interface: card, keepTrying }).pipe(
        mergeMap(({ bytes }) => {
          const messages = decodeOsc(bytes, time.now(), fromBuffer);
          for (const message of messages) if (!message) onDrop?.('malformed', ++drops);
          return messages.filter((message) => message !== undefined);
        }),
      );
    }),
    filter(isWanted),
  );
}
