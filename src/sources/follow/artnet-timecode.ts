import type { Observable } from 'rxjs';
import { checkInteger, checkOptions } from '../../core/check.js';
import { checkListeningCard } from '../../io/network-cards.js';
import { udpListener, type UdpPacket } from '../../io/udp-listener.js';
import { ARTNET_PORT } from '../../protocols/artnet.js';
import { decodeArtTimeCode } from '../../protocols/timecode/artnet.js';
import { TimecodeChase } from '../../protocols/timecode/chase.js';
import { timebase } from '../../time/timebase.js';
import { followedClock, type FollowOptions } from './followed-clock.js';

/** Options of `artnetTimecode`. */
export interface ArtnetTimecodeOptions extends FollowOptions {
  /** An IPv4 address of this machine, or '0.0.0.0' for all. Default: loopback, which no other machine can reach. */
  readonly interface?: string;
  /** Default 6454. */
  readonly port?: number;
}

/**
 * A shared, smoothed clock in milliseconds that follows the master stream of Art-Net timecode. It seeks on a jump;
 * after the last packet it freewheels, and then stands still.
 *
 * @example artnetTimecode({ interface: '0.0.0.0' }).pipe(show, startAt(timecodeToMs('01:00:00:00', 25)))
 */
export function artnetTimecode(options: ArtnetTimecodeOptions = {}): Observable<number> {
  checkOptions('artnetTimecode', options, ['interface', 'port', 'fps', 'freewheel']);
  const { interface: card, port = ARTNET_PORT, ...following } = options;
  checkInteger('port of artnetTimecode', port, 1, 65_535);
  checkListeningCard(card);
  return udpListener({ port, interface: card }).pipe(
    followedClock<UdpPacket>('artnetTimecode', following, (freewheel) => {
      const time = timebase();
      const chase = new TimecodeChase(freewheel);
      return {
        receive({ bytes }) {
          const position = decodeArtTimeCode(bytes);
          if (position !== undefined) chase.report(position, time.now());
        },
        tickAt: (millis) => chase.tickAt(millis),
      };
    }),
  );
}
