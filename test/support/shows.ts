// Random nested shows, and a slow, obvious model of what they should do.
import fc from 'fast-check';
import { hold, parallel, repeat, sequence, tween, type Animation } from 'rx-dmx';

type Fade = { to: Record<string, number>; duration: number; from?: Record<string, number> };
export type Show = Fade | { wait: number } | { sequence: Show[] } | { parallel: Show[] } | { laps: number; of: Show };

export const SHOW_CHANNELS = ['1', '2', '3', '512', '2/1', '5+6', 'snap:7', 'dim:1'];
const levels = fc
  .dictionary(fc.constantFrom(...SHOW_CHANNELS), fc.oneof(fc.constant(0), fc.integer({ min: 0, max: 255 })), {
    minKeys: 1,
    noNullPrototype: true,
  })
  .map((each) => ('5+6' in each ? { ...each, '5+6': each['5+6'] * 251 } : each));
const duration = fc.oneof(fc.constantFrom(0, 10, 50), fc.integer({ min: 1, max: 300 }));

export const shows: fc.Arbitrary<Show> = fc.letrec<{ show: Show }>((tie) => {
  const parts = fc.array(tie('show'), { minLength: 1, maxLength: 4 });
  return {
    show: fc.oneof(
      { maxDepth: 4, depthSize: 'medium' },
      fc.record({ to: levels, duration, from: levels }, { requiredKeys: ['to', 'duration'] }),
      fc.record({ wait: duration }),
      { arbitrary: fc.record({ sequence: parts }), weight: 3 },
      { arbitrary: fc.record({ parallel: parts }), weight: 2 },
      fc.record({ laps: fc.integer({ min: 1, max: 4 }), of: tie('show') }),
    ),
  };
}).show;

export function build(show: Show): Animation {
  if ('to' in show) return tween(show.to, show.duration, { from: show.from });
  if ('wait' in show) return hold(show.wait);
  if ('laps' in show) return repeat(show.laps, build(show.of));
  return 'sequence' in show ? sequence(show.sequence.map(build)) : parallel(show.parallel.map(build));
}

/** Every step of a show, with its times, in the order written. */
export function schedule(show: Show) {
  const steps: (Fade & { start: number; end: number })[] = [];
  const place = (part: Show, start: number): number => {
    if ('sequence' in part) return part.sequence.reduce((time, next) => place(next, time), start);
    if ('parallel' in part) return Math.max(...part.parallel.map((each) => place(each, start)));
    if ('laps' in part) return place({ sequence: Array(part.laps).fill(part.of) }, start);
    const fade = 'wait' in part ? { to: {}, duration: part.wait } : part;
    steps.push({ ...fade, start, end: start + fade.duration });
    return start + fade.duration;
  };
  place(show, 0);
  return steps;
}

export function modelLevel(steps: ReturnType<typeof schedule>, channel: string, time: number) {
  const isAnEnd = steps.some(({ end }) => end === time);
  const lastToMove = (among: typeof steps, key = channel) =>
    among
      .filter(({ to }) => key in to)
      .toSorted((a, b) => Math.min(a.end, time) - Math.min(b.end, time))
      .at(-1);
  const leftBy = (isOver: (end: number) => boolean, key: string) =>
    lastToMove(
      steps.filter(({ end }) => isOver(end)),
      key,
    )?.to[key];

  /** The virtual dimmer is open over a lamp that was lit already; and if it is fading out, unless the step lights it. */
  const isLit = ({ start, from, to }: (typeof steps)[number]) => {
    const wasMoving = steps.some((other) => 1 in other.to && other.start < start && other.end >= start);
    const before = from?.[1] ?? (wasMoving ? 255 : leftBy((end) => end < start, '1'));
    return before! > 0 || (to[channel] === 0 && (!(1 in to) || (from?.[1] ?? leftBy((end) => end <= start, '1'))! > 0));
  };
  const startOf = (step: (typeof steps)[number]) =>
    channel === 'snap:7'
      ? step.to[channel]
      : (step.from?.[channel] ??
        leftBy((end) => end <= step.start, channel) ??
        (channel === 'dim:1' && isLit(step) ? 255 : 0));

  const step =
    lastToMove(steps.filter(({ start, end }) => start < time || end <= time || (start === time && !isAnEnd))) ??
    lastToMove(steps.filter(({ start }) => start === time && channel === 'dim:1'));
  if (!step || step.end <= time) return step?.to[channel];
  return startOf(step) + ((step.to[channel] - startOf(step)) * (time - step.start)) / step.duration;
}
