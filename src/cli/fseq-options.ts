import { Option } from 'commander';
import { check } from '../core/check.js';
import { CHANNELS } from '../core/levels/address.js';

export function channelsOption(): Option {
  return countOption('--channels-per-universe', CHANNELS, 'of an FSEQ file, such as 510 for pixels (default: 512)');
}

export function stepOption(): Option {
  return countOption('--step', 255, 'milliseconds a frame of an FSEQ file (default: 25)');
}

function countOption(flag: string, max: number, description: string): Option {
  return new Option(`${flag} <number>`, description).argParser((text) => {
    const isValid = /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= max;
    check(isValid, `value of ${flag}`, text, `a whole number from 1 to ${max}`);
    return Number(text);
  });
}
