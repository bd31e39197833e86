import { toError } from '../core/check.js';

/**
 * Waits for the import of serialport, and says what to do if that optional package is missing or broken.
 * The import is the caller's, which keeps the package's types out of the published declarations.
 */
export async function withInstallAdvice<Package>(loading: Promise<Package>): Promise<Package> {
  try {
    return await loading;
  } catch (cause) {
    const [reason] = toError(cause).message.split('\n');
    const advice = 'Serial interfaces need the package serialport: run "npm install serialport".';
    throw new Error(`${advice} (${reason})`, { cause });
  }
}
