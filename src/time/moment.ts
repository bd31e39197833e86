/**
 * A clock time in two parts. Milliseconds since the epoch leave too few digits for a fraction, so lengths are added
 * to the small part only.
 */
export interface Moment {
  readonly origin: number;
  readonly offset: number;
}

export const momentAt = (time: number): Moment => ({ origin: time, offset: 0 });
export const timeAt = ({ origin, offset }: Moment): number => origin + offset;

export function distance(from: Moment, to: Moment): number {
  return to.origin - from.origin + (to.offset - from.offset);
}
