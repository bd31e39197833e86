import { printable, toError } from '../core/check.js';

// serialport gives no error codes, only the system's words, which differ between Unix and Windows.
const REMEDIES: readonly (readonly [RegExp, string])[] = [
  [
    /no such file|file not found/i,
    'there is no such port. Plug the interface in; "rx-dmx devices" or listSerialPorts() gives its path.',
  ],
  [
    /permission denied|not permitted/i,
    'no permission. On Linux, add your user to the group of the port (dialout or uucp) and log in again.',
  ],
  [
    /cannot lock|busy|access denied/i,
    'the port is busy. Close the program or driver that has it open, such as olad or QLC+.',
  ],
  [
    /inappropriate ioctl|is a directory/i,
    'it is not the port of a serial adapter. "rx-dmx devices" or listSerialPorts() gives the paths that are.',
  ],
];

/** `Cannot <action>: <cause>. <remedy>.`, followed by the system's own words. */
export function serialError(action: string, cause: unknown): Error {
  const { message } = toError(cause);
  const remedy = REMEDIES.find(([words]) => words.test(message))?.[1] ?? 'check the interface and its USB cable.';
  return new Error(printable(`Cannot ${action}: ${remedy} (${message})`), { cause });
}
