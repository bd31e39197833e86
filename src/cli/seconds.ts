import { Option } from 'commander';
import { check } from '../core/check.js';

/** The longest wait of a Node timer: nearly 25 days. */
const MAX_SECONDS = 2_147_483;

const NUMBER = String.raw`\d+\.?\d*|\.\d+`;
/** Both forms capture hours, minutes and seconds. The first also captures milliseconds. */
const WITH_UNITS = new RegExp(
  `^(?:(${NUMBER}) ?h ?)?(?:(${NUMBER}) ?m(?:in)? ?)?(?:(${NUMBER}) ?s(?:ec)? ?)?(?:(${NUMBER}) ?ms)?$`,
);
const WITH_COLONS = /^(?:(\d+):(?=[0-5]?\d:))?(\d+):([0-5]\d(?:\.\d+)?)$/;
const UNIT_MILLIS = [3_600_000, 60_000, 1000, 1];

/** An option that takes a time, such as `2.5`, `0,5`, `500ms`, `1m30s` or `1:30`. Its value is in milliseconds. */
export function secondsOption(flag: string, description: string): Option {
  return new Option(`${flag} <seconds>`, description).argParser((text) => {
    const time = readTime(text);
    const remedy = `seconds from 0 to ${MAX_SECONDS}, such as 2.5, or a time such as 500ms, 2min or 1:30`;
    check(time <= MAX_SECONDS * 1000, `value of ${flag}`, text, remedy);
    return time;
  });
}

/** Milliseconds, or NaN for what is no time. */
export function readTime(typed: string): number {
  // '1,500' is one and a half to some, and fifteen hundred to others.
  if (typed.length > 80 || /(?<![\d:])[1-9]\d{0,2},\d{3}(?!\d)/.test(typed)) return NaN;
  const text = typed.trim().toLowerCase().replaceAll(',', '.');
  const match = WITH_COLONS.exec(text) ?? WITH_UNITS.exec(/^[\d.]*$/.test(text) ? `${text}s` : text);
  return match ? UNIT_MILLIS.reduce((sum, unit, index) => sum + unit * Number(match[index + 1] ?? 0), 0) : NaN;
}

/** Milliseconds as `3:07`. */
export function minutesAndSeconds(time: number): string {
  const seconds = Math.floor(time / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}
