import type { Observable } from 'rxjs';
import { checkInteger, checkListener, checkOptions, checkSwitch } from '../../core/check.js';
import { checkListeningCard } from '../../io/network-cards.js';
import { udpListener, type UdpPacket } from '../../io/udp-listener.js';
import { ARTNET_PORT } from '../../protocols/artnet/packet.js';
import { decodeArtTimeCode } from '../../protocols/artnet/timecode.js';
import { TimecodeChase } from '../../protocols/timecode/chase.js';
import { timebase } from '../../time/timebase.js';
import { followedClock, type FollowOptions } from './followed-clock.js';

/** Options of `artnetTimecode`. */
export interface ArtnetTimecodeOptions extends FollowOptions {
  /** An IPv4 address of this machine, or '0.0.0.0' for all. Default: loopback, which no other machine can reach. */
  readonly interface?: string;
  /** Whether to wait for an `interface` or a port that cannot be had at first, instead of failing. Default false. */
  readonly keepTrying?: boolean;
  /** Default 6454. */
  readonly port?: number;
  /** Called for each packet that cannot be read, with the number dropped so far. */
  readonly onDrop?: (reason: 'malformed', count: number) => void;
}

/**
 * A shared, smoothed clock in milliseconds that follows the master stream of Art-Net timecode. It seeks on a jump;
 * after the last packet it freewheels, and then stands still.
 *
 * @example artnetTimecode({ interface: '0.0.0.0' }).pipe(show, startAt(timecodeToMs('01:00:00:00', 25)))
 */
export function artnetTimecode(options: ArtnetTimecodeOptions = {}): Observable<number> {
  checkOptions('artnetTimecode', options, ['interface', 'keepTrying', 'port', 'onDrop', 'fps', 'freewheel']);
  const { interface: card, keepTrying = false, port = ARTNET_PORT, onDrop, ...following } = options;
  checkInteger('port of artnetTimecode', port, 1, 65_535);
  checkListeningCard(card);
  checkSwitch('keepTrying of artnetTimecode', keepTrying);
  checkListener('onDrop of artnetTimecode', onDrop);
  return udpListener({ port, interface: card, keepTrying }).pipe(
    followedClock<UdpPacket>('artnetTimecode', following, (freewheel) => {
      const time = timebase();
      const chase = new TimecodeChase(freewheel);
      let drops = 0;
      return {
        receive({ bytes }) {
          const position = decodeArtTimeCode(bytes);
          if (position === 'malformed') onDrop?.(position, ++drops);
          else if (position !== 'other') chase.report(position, time.now());
        },
        tickAt: (millis) => chase.tickAt(millis),
      };
    }),
  );
}
