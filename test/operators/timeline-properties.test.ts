// Random timelines, nested, reversed and sped up, against a slow and obvious model of one channel at a time.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  frameAt,
  hold,
  repeat,
  reverse,
  sequence,
  speed,
  startAt,
  timeline,
  tween,
  yoyo,
  type Animation,
} from 'rx-dmx';
import { playOn } from '../support/play.js';

const options = { seed: 14, numRuns: Number(process.env.RUNS ?? 150) };
const CHANNELS = ['1', '2', '5+6'];
const time = fc.integer({ min: 0, max: 12 }).map((n) => n * 20);
const to = fc.dictionary(fc.constantFrom(...CHANNELS), fc.integer({ min: 3, max: 255 }), {
  minKeys: 1,
  noNullPrototype: true,
});

const { show: shows } = fc.letrec((tie) => {
  const entry = fc.record(
    { play: tie('show'), at: time, duration: time.map((n) => n + 20), fade: time, release: time },
    { requiredKeys: ['play'] },
  );
  return {
    show: fc.oneof(
      { maxDepth: 3, depthSize: 'medium' },
      fc.record({ to, duration: time }),
      fc.record({ sequence: fc.array(tie('show'), { minLength: 2, maxLength: 3 }) }),
      { arbitrary: fc.record({ entries: fc.array(entry, { minLength: 1, maxLength: 4 }) }), weight: 3 },
      fc.record({ reverse: tie('show') }),
      fc.record({ yoyo: tie('show') }),
      fc.record({ factor: fc.constantFrom(0.5, 2), of: tie('show') }),
    ),
  };
});

function build(show): Animation {
  if (show.to) return tween(show.to, show.duration);
  if (show.sequence) return sequence(show.sequence.map(build));
  if (show.entries) return timeline(show.entries.map((entry) => ({ ...entry, play: build(entry.play) })));
  return show.reverse
    ? reverse(build(show.reverse))
    : show.yoyo
      ? yoyo(build(show.yoyo))
      : speed(show.factor, build(show.of));
}

/** `level` takes a time and the level that was found; it gives `undefined` where the show leaves the channel alone. */
type Model = { duration: number; drives: boolean; level: (time: number, found: number) => number | undefined };
const TINY = 1e-7;

function model(show, channel: string): Model {
  if (show.to) {
    const { duration, to } = show;
    const level = (time, found) => (time >= duration ? to[channel] : found + ((to[channel] - found) * time) / duration);
    return {
      duration,
      drives: channel in to,
      level: (time, found) => (channel in to ? level(time, found) : undefined),
    };
  }
  if (show.entries || show.sequence)
    return modelOfEntries(show.entries ?? show.sequence.map((play) => ({ play })), channel);
  const inner = model(show.reverse ?? show.yoyo ?? show.of, channel);
  const { duration, drives } = inner;
  if (show.factor)
    return { duration: duration / show.factor, drives, level: (time, found) => inner.level(time * show.factor, found) };
  if (duration === 0 || !drives) return { ...inner, duration: show.yoyo ? 2 * duration : duration };
  // Played backwards, a jump falls on the other side of its instant.
  const back = (time, found) => inner.level(Math.max(duration - time - TINY, 0), found) ?? found;
  if (show.reverse) return { duration, drives, level: (time) => back(time, 0) };
  return {
    duration: 2 * duration,
    drives,
    level: (time, found) => (time < duration ? inner.level(time, found) : back(time - duration, found)),
  };
}

function modelOfEntries(entries, channel: string): Model {
  let next = 0;
  const placed = entries.map(({ play, at = next, duration, fade = 0, release }) => {
    const inner = model(play, channel);
    const length = duration ?? inner.duration;
    next = at + length;
    return {
      inner,
      at,
      length,
      fade,
      release,
      end: at + (release === undefined ? Math.max(length, fade) : length + release),
    };
  });
  const mine = placed.filter(({ inner }) => inner.drives).sort((a, b) => a.at - b.at);
  const levelOf = (count: number, time: number, found: number): number | undefined => {
    if (count === 0) return undefined;
    const { inner, at, length, fade, release, end } = mine[count - 1];
    if (time < at || (release !== undefined && time >= end)) return levelOf(count - 1, time, found);
    const taken = levelOf(count - 1, at, found) ?? found;
    const own =
      inner.level(Math.min(time - at, length < inner.duration ? length - TINY : inner.duration), taken) ?? taken;
    const weight =
      (time - at >= fade ? 1 : (time - at) / fade) * (release ? 1 - Math.max(time - at - length, 0) / release : 1);
    return weight === 1 ? own : weight * own + (1 - weight) * (levelOf(count - 1, time, found) ?? found);
  };
  return {
    duration: Math.max(...placed.map(({ end }) => end)),
    drives: mine.length > 0,
    level: (time, found) => levelOf(mine.length, time, found),
  };
}

test('the levels at a time are those of the model, whatever ticks came before', () => {
  fc.assert(
    fc.property(shows, fc.array(fc.nat(100), { minLength: 1, maxLength: 8 }), (show, places) => {
      const animation = build(show);
      expect(animation.duration).toBe(model(show, '1').duration);
      // Between the instants at which levels jump.
      const ticks = places.map((place) => Math.floor((place * animation.duration) / 90) + 0.3);
      const played = playOn(ticks, startAt(0, sequence(animation, hold(Infinity)))).filter(
        (frame) => !frame.isEndState,
      );
      const frames = [...played, ...ticks.map((tick) => frameAt(animation, tick))];
      const faults = CHANNELS.flatMap((channel) => {
        const { level } = model(show, channel);
        return frames
          .map((frame) => ({
            channel,
            time: frame.time,
            actual: frame.get(channel) ?? 0,
            expected: level(frame.time, 0) ?? 0,
          }))
          .filter(({ actual, expected }) => !(Math.abs(actual - expected) < 0.0005));
      });
      expect(faults).toEqual([]);
    }),
    options,
  );
});

test('end states come in time order, once each, whatever the ticks, and the last is the last look', () => {
  fc.assert(
    fc.property(shows, fc.integer({ min: 7, max: 300 }), (show, step) => {
      const animation = repeat(2, sequence(build(show), hold(10)));
      const endsOn = (step: number) =>
        playOn(
          Array.from({ length: animation.duration / step + 2 }, (_, i) => i * step),
          animation,
        ).filter((frame) => frame.isEndState);
      const [ends, others] = [endsOn(step), endsOn(997)];
      expect(ends.map(({ time }) => time)).toEqual(others.map(({ time }) => time).sort((a, b) => a - b));
      expect(ends.at(-1)!.toLevels()).toEqual(frameAt(animation, 1e6).toLevels());
    }),
    { ...options, numRuns: options.numRuns / 3 },
  );
});
