// Random nested shows, and a slow, obvious model of what they should do.
import fc from 'fast-check';
import { hold, parallel, repeat, sequence, tween, type Animation } from 'rx-dmx';

type Fade = { to: Record<string, number>; duration: number; from?: Record<string, number> };
export type Show = Fade | { wait: number } | { sequence: Show[] } | { parallel: Show[] } | { laps: number; of: Show };

export const SHOW_CHANNELS = ['1', '2', '3', '512', '2/1'];
const levels = fc.dictionary(fc.constantFrom(...SHOW_CHANNELS), fc.integer({ min: 0, max: 255 }), {
  minKeys: 1,
  noNullPrototype: true,
});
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
  const mine = steps.filter(({ to }) => channel in to);
  const lastToMove = (among: typeof steps) =>
    among.toSorted((a, b) => Math.min(a.end, time) - Math.min(b.end, time)).at(-1);
  const step = lastToMove(mine.filter(({ start, end }) => start < time || end <= time || (start === time && !isAnEnd)));
  if (!step || step.end <= time) return step?.to[channel];
  const from = step.from?.[channel] ?? lastToMove(mine.filter(({ end }) => end <= step.start))?.to[channel] ?? 0;
  return from + ((step.to[channel] - from) * (time - step.start)) / step.duration;
}
