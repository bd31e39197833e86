import { printable, toError } from '../core/check.js';

// serialport gives no error codes, only the system's words, which differ between Unix and Windows.
type Remedy = readonly [words: RegExp, remedy: string];

const NO_ADAPTER: Remedy = [
  /inappropriate ioctl|is a directory/i,
  'it is not the port of a serial adapter. "rx-dmx devices" or listSerialPorts() gives the paths that are.',
];
const REMEDIES: readonly Remedy[] = [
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
  NO_ADAPTER,
];

const CHECK_CABLE = 'check the interface and its USB cable.';

/** `Cannot open <path>: <cause>. <remedy>.`, followed by the system's own words. */
export function serialOpenError(path: string, cause: unknown): Error {
  const { message } = toError(cause);
  return retell(`open ${path}`, REMEDIES.find(([words]) => words.test(message))?.[1] ?? CHECK_CABLE, cause);
}

/** The error of an open port. It cannot be busy, though Windows says "Access denied" once it is unplugged. */
export function serialError(action: string, cause: unknown): Error {
  const [words, remedy] = NO_ADAPTER;
  return retell(action, words.test(toError(cause).message) ? remedy : CHECK_CABLE, cause);
}

function retell(action: string, remedy: string, cause: unknown): Error {
  return new Error(printable(`Cannot ${action}: ${remedy} (${toError(cause).message})`), { cause });
}
