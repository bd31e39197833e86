import { warn } from '../../core/check.js';
import { timebase } from '../../time/timebase.js';

const MINUTE = 60_000;
const MAX_A_MINUTE = 10;

/** Warns of each problem once a minute, and of ten at most: a fader on a wrong address sends a hundred a second. */
export function warnSparingly(source: string): (problem: string) => void {
  const time = timebase();
  const said = new Set<string>();
  let since = -Infinity;
  return (problem) => {
    if (time.now() - since >= MINUTE) {
      since = time.now();
      said.clear();
    }
    if (said.has(problem) || said.size >= MAX_A_MINUTE) return;
    said.add(problem);
    warn(`${source}: ${problem}${said.size === MAX_A_MINUTE ? ' No more is said for up to a minute.' : ''}`);
  };
}
