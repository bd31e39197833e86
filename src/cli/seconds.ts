import { Option } from 'commander';
import { check } from '../core/check.js';

/** The longest wait of a Node timer: nearly 25 days. */
const MAX_SECONDS = 2_147_483;

/** An option given in seconds, whose value is in milliseconds. */
export function secondsOption(flag: string, description: string): Option {
  return new Option(`${flag} <seconds>`, description).argParser((text) => {
    const isValid = /^(\d+\.?\d*|\.\d+)$/.test(text) && Number(text) <= MAX_SECONDS;
    check(isValid, `value of ${flag}`, text, `seconds from 0 to ${MAX_SECONDS}, such as 2.5`);
    return Number(text) * 1000;
  });
}

/** Milliseconds as `3:07`. */
export function minutesAndSeconds(time: number): string {
  const seconds = Math.floor(time / 1000);
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}
