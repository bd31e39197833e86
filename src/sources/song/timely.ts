import { NO_ANSWER } from '../../io/sound/mpv.js';
import type { SongOutput } from '../../io/sound/song-output.js';
import { timebase } from '../../time/timebase.js';

/** The milliseconds that a player gets to load a song from a slow disk, to seek in it, and for anything else. */
const [LOAD_LIMIT, SEEK_LIMIT, LIMIT] = [15_000, 5000, 2000];
/** After a stall of our own, an answer may be waiting behind the timer. It gets this long to come through. */
const GRACE = 25;

/** The same output, but a player that takes too long to answer is closed, which rejects all that was asked of it. */
export function timely(output: SongOutput): SongOutput {
  const time = timebase();
  function within<T>(limit: number, answer: Promise<T>): Promise<T> {
    let cancel = time.after(limit, () => {
      cancel = time.after(GRACE, () => output.close(new Error(NO_ANSWER)));
    });
    return answer.finally(() => cancel());
  }
  return {
    load: () => within(LOAD_LIMIT, output.load()),
    pause: () => within(LIMIT, output.pause()),
    seek: (position) => within(SEEK_LIMIT, output.seek(position)),
    play: (rate) => within(LIMIT, output.play(rate)),
    setGain: (gain) => within(LIMIT, output.setGain(gain)),
    position: () => within(LIMIT, output.position()),
    hasEnded: () => within(LIMIT, output.hasEnded()),
    close: (reason) => output.close(reason),
  };
}
