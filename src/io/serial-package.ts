import { toError } from '../core/check.js';

/** Loads the optional native package. Nothing else in the library depends on its being there. */
export async function loadSerialPort(): Promise<typeof import('serialport').SerialPort> {
  try {
    return (await import('serialport')).SerialPort;
  } catch (cause) {
    const [reason] = toError(cause).message.split('\n');
    throw new Error(`Serial interfaces need the package serialport: run "npm install serialport". (${reason})`, {
      cause,
    });
  }
}
