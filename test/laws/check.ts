// Checks one law on random shows.
//
//   RUNS=5000 SEED=7 npm test -- test/laws                  more shows, and others
//   CASE='{"show":…}' npm test -- test/laws -t 'at rest'    only the case that a failure printed
//
// Each line of counterexamples.txt is the name of a law and a case that has broken it. These are played first.
import { readFileSync } from 'node:fs';
import { expect } from '@jest/globals';
import fc from 'fast-check';
import { warningsOf } from '../support/live.js';
import { PlainData } from './shows/shrink.js';
import { litIn } from './shows/wire.js';

const { RUNS, SEED, CASE } = process.env;

const known = readFileSync(new URL('counterexamples.txt', import.meta.url), 'utf8').split('\n');

export interface Law {
  /** Plain data. */
  readonly cases: fc.Arbitrary<object>;
  /** Plays a case. Gives a line for each way in which it breaks the law, and the wire that it judged. */
  readonly judge: (data) => { faults: string[]; wire };
}

/** Takes one law under its name: `expectLaw({ atRest }, 20)`. */
export function expectLaw(named: Record<string, Law>, runs: number) {
  const [[name, { cases, judge }]] = Object.entries(named);
  const own = known.filter((line) => line.startsWith(`${name} `)).map((line) => line.slice(name.length));
  const examples = (CASE ? [CASE] : own).map((text): [object] => [JSON.parse(text)]);
  const numRuns = examples.length + (CASE ? 0 : Number(RUNS ?? runs));
  let lit = 0;
  const property = fc.property(new PlainData(cases), (data) => {
    const warnings = warningsOf(() => {
      const { faults, wire } = judge(data);
      if (faults.length > 0) throw new Error(faults.slice(0, 6).join('\n'));
      if (wire.writes.some(({ bytes }) => litIn(bytes).length > 0)) lit++;
    });
    expect(warnings).toEqual([]);
  });
  const seed = Number(SEED ?? 1);
  const result = fc.check(property, { seed, numRuns, examples });
  if (result.failed) {
    const [shrunk, cause] = [JSON.stringify(result.counterexample![0]), result.errorInstance as Error];
    throw new Error(`Show ${result.numRuns} of seed ${seed} shrinks to\n\nCASE='${shrunk}'\n\n${cause.stack}`);
  }
  // A dark stage keeps every law.
  if (numRuns >= 20) expect(lit / numRuns).toBeGreaterThan(1 / 3);
}
