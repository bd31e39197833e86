// How figures are measured and printed, for every benchmark.
import { measure, type Measurement, type Spell } from './measure.js';

export const ROUNDS = 3;
export const row = (label: string, figure: string): void => console.log(`  ${label.padEnd(38)}${figure}`);
export const micros = (value: number): string => `${value.toFixed(2)} µs`;
export const ms = (value: number): string => `${value.toFixed(2)} ms`;
export const percent = (load: number): string => `${(load * 100).toFixed(1)}% of a core`;

/** The rate at which each universe was read by the receiver. */
export function fps({ packets, overflowed, seconds }: Measurement, universes: number): string {
  const rateOf = (count: number): string => `${(count / seconds / universes).toFixed(1)} fps`;
  return overflowed > 0 ? `${rateOf(packets)} (${rateOf(overflowed)} more overflowed the receiver)` : rateOf(packets);
}

export async function rate(
  label: string,
  sender: string,
  size: number,
  universes = size,
  spell?: Spell,
): Promise<void> {
  const run = await measure(sender, size, spell);
  const stolen = run.stolen >= 0.01 ? `; the host took ${percent(run.stolen)} away` : '';
  row(label, `${fps(run, universes)}, ${percent(run.load)}, ${run.peakMegabytes.toFixed(0)} MB${stolen}`);
}
