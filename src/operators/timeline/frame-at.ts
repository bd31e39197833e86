import { check } from '../../core/check.js';
import { frameOf, type Frame } from '../../core/levels/frame.js';
import { NO_RIG } from '../../core/mixing/chart.js';
import { takesNoOptions } from '../../core/unread-options.js';
import { scoreOf, type Animation } from '../../playback/animation.js';
import { Playhead } from '../../playback/players/playhead.js';
import { momentAt } from '../../time/moment.js';

/**
 * The frame that an animation shows at one time, if it starts at time 0. Before its start that is empty, and after its
 * end it is the last look. For tests and tools: it costs the same at any time.
 *
 * @example frameAt(tween({ 1: 200 }, 1000), 250).get(1) // 50
 */
export function frameAt(animation: Animation, time: number): Frame {
  takesNoOptions('frameAt', arguments, 2);
  const score = scoreOf(animation, 'first argument of frameAt()');
  check(Number.isFinite(time), 'time of frameAt()', time, "a finite number in the clock's unit");
  const playhead = new Playhead(score, { start: momentAt(0), isHeir: true, levels: [], chart: NO_RIG });
  // With so short a second, no step that ended earlier is gone through.
  const last = playhead.advance({ time, millis: time, second: 1e-9 }).at(-1) ?? {
    isEndState: false,
    strokes: () => [],
  };
  return frameOf({ ...last, time, millis: time, source: undefined });
}
