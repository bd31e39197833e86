import type { Look } from '../levels/look.js';
import { sample } from '../levels/sample.js';
import { subset } from '../levels/stroke.js';
import { NO_RIG } from '../mixing/chart.js';
import type { Section, Step } from './model.js';

/**
 * The step that plays a section, and then the steps that stand for the channels which it leaves as it found them. Those
 * must not hide the steps before, or the levels in a lap would depend on all the earlier laps.
 */
export function sectionSteps(section: Section): Step[] {
  const { duration, layout, borrowed } = section;
  const all = (level: number): Look => ({ layout, values: new Float64Array(layout.slots.length).fill(level) });
  const step = { duration, section, asksUser: true, at: () => () => all(0) };
  if (duration === Infinity) {
    const part = (isBorrowed: boolean): Look => subset(all(0), (i) => !!borrowed?.has(layout.slots[i]) === isBorrowed);
    return [
      { ...step, target: part(false) },
      { ...step, target: part(true), standing: 'gone' },
    ];
  }

  const leftFrom = (inherited: Look[]): Float64Array =>
    sample([...inherited, ...section.open({ inherited, read: new Map(), chart: NO_RIG })(duration, 'at')()], layout);
  // Played from two different stages, a channel that comes out as it went in is one that the section leaves alone.
  const [values, fromOne, fromTwo] = [leftFrom([]), leftFrom([all(1)]), leftFrom([all(2)])];
  const isAsFound = (i: number): boolean => fromOne[i] === 1 && fromTwo[i] === 2;
  const part = (isIn: (index: number) => boolean): Look =>
    subset({ layout, values: values.map((level) => level || 0) }, isIn);
  const leftovers = [
    { ...step, target: part((i) => isAsFound(i) && values[i] >= 0), standing: 'beneath' as const },
    { ...step, target: part((i) => isAsFound(i) && !(values[i] >= 0)), standing: 'gone' as const },
  ];
  return [{ ...step, target: part((i) => !isAsFound(i)) }, ...leftovers];
}
