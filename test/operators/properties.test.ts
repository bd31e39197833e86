import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { map } from 'rxjs';
import { hold, repeat, sequence, startAt, type Frame } from 'rx-dmx';
import { endTimes, playOn, ticksUpTo } from '../support/play.js';
import { build, modelLevel, schedule, SHOW_CHANNELS, shows } from '../support/shows.js';

const options = { seed: 512, numRuns: 300 };
const rounded = (level?: number) => level?.toFixed(6);
const levelsOf = (frame: Frame) => SHOW_CHANNELS.map((channel) => rounded(frame.get(channel)));

/** Whether the levels of a whole frame have this one. They are rendered in another way, and give a pair as two bytes. */
function holds(whole: ReturnType<Frame['toLevels']>, channel: string, level?: number) {
  if (channel !== '5+6') return rounded(whole[channel.replace('snap:', '')]) === rounded(level);
  if (level === undefined) return whole[5] === undefined && whole[6] === undefined;
  return Math.abs(whole[5] * 256 + whole[6] - level) <= 0.5 + 1e-6;
}

test('the levels at a time are those of the model, whatever ticks came before', () => {
  fc.assert(
    fc.property(shows, fc.array(fc.nat(1500), { maxLength: 12 }), (show, ticks) => {
      const steps = schedule(show);
      const frames = playOn(ticks, startAt(0, sequence(build(show), hold(Infinity))));
      const faults = frames.flatMap((frame) => {
        const whole = frame.toLevels();
        return SHOW_CHANNELS.flatMap((channel) => {
          const [level, expected] = [frame.get(channel), modelLevel(steps, channel, frame.time)];
          const isRight = rounded(level) === rounded(expected) && holds(whole, channel, expected);
          return isRight ? [] : { time: frame.time, channel, level, whole, expected };
        });
      });
      expect(faults).toEqual([]);
    }),
    options,
  );
});

test('every end comes once, at its exact time, on any pattern of ticks', () => {
  fc.assert(
    fc.property(shows, fc.array(fc.double({ min: 5, max: 900, noNaN: true }), { minLength: 1 }), (show, gaps) => {
      const animation = build(show);
      const ticks = [0];
      while (ticks.at(-1)! <= animation.duration) ticks.push(ticks.at(-1)! + gaps[ticks.length % gaps.length]);
      const expected = [...new Set(schedule(show).map(({ end }) => end))].sort((a, b) => a - b);
      expect(endTimes(playOn(ticks, animation))).toEqual(expected);
    }),
    options,
  );
});

test('another operator before repeat changes no in-between frame', () => {
  fc.assert(
    fc.property(shows, fc.integer({ min: 7, max: 400 }), (show, step) => {
      const animation = build(show);
      const ticks = [0, ...ticksUpTo(animation.duration * 3, step).map((tick) => tick + 0.5)].slice(0, 200);
      const between = (frames: Frame[]) =>
        frames.filter((frame) => !frame.isEndState).map((frame) => [frame.time, levelsOf(frame)]);
      const mapped = playOn(ticks, (clock$) =>
        clock$.pipe(
          animation,
          map((frame) => frame),
          repeat(3),
        ),
      );
      expect(between(mapped)).toEqual(between(playOn(ticks, repeat(3, animation))));
    }),
    { ...options, numRuns: 100 },
  );
});
