// Comparing times that have been added up, and so rounded, in different ways.

/** Times this close are one instant: three thirds of a beat end with the beat, whatever the rounding. */
export function slack(time: number): number {
  return 1e-9 + Math.abs(time) * 2 ** -49;
}

/** Whether a time has come by `now`, allowing for rounding. */
export function isDue(time: number, now: number): boolean {
  return time <= now + slack(now);
}

export function isSameInstant(time: number, other: number): boolean {
  return Math.abs(time - other) <= slack(time);
}

/** For sorting. Things of one instant keep the order that they were given in. */
export function compareTimes(a: number, b: number): number {
  return isSameInstant(a, b) ? 0 : a - b;
}
