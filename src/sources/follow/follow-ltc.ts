import type { OperatorFunction } from 'rxjs';
import { LtcChase } from '../../protocols/timecode/ltc-chase.js';
import { timebase } from '../../time/timebase.js';
import type { AudioChunk } from '../audio/audio-chunk.js';
import { createLtcDecoder, type LtcFrame } from '../audio/decode-ltc.js';
import { followedClock, type FollowOptions } from './followed-clock.js';

/** A frame that is more milliseconds than this from the present is timed by some other clock, such as a transport. */
const MAX_AGE = 2000;
/** About how many milliseconds old a frame is when it has been read. */
const USUAL_AGE = 40;

/**
 * Turns linear timecode, as sound or as the frames of `decodeLtc()`, into a shared, smoothed clock in milliseconds.
 * It seeks on a jump; after the last frame it freewheels, and then stands still.
 *
 * ```text
 * frames        --00:00:00:00--:01--:02--:03-----------
 * followLtc()   -----------------80--105--130--155--180
 * ```
 *
 * @example sound$.pipe(decodeLtc(), followLtc(), show, startAt(timecodeToMs('01:00:00:00', 25)))
 */
export function followLtc(options: FollowOptions = {}): OperatorFunction<LtcFrame | AudioChunk, number> {
  return followedClock<LtcFrame | AudioChunk>('followLtc', options, (freewheel) => {
    const real = timebase();
    const decode = createLtcDecoder('followLtc');
    const chase = new LtcChase(freewheel);
    let offset = 0;

    function hear({ time, hours, minutes, seconds, frames, isDropFrame = false }: LtcFrame): void {
      if (Math.abs(real.now() - time - offset) > MAX_AGE) offset = real.now() - USUAL_AGE - time;
      chase.receive({ label: [hours, minutes, seconds, frames], isDropFrame, time: time + offset });
    }

    return {
      receive: (heard) => (isFrame(heard) ? hear(heard) : decode(heard).forEach(hear)),
      tickAt: (millis) => chase.tickAt(millis),
    };
  });
}

function isFrame(heard: LtcFrame | AudioChunk): heard is LtcFrame {
  return typeof (heard as LtcFrame | undefined)?.frames === 'number';
}
