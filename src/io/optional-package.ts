import { toError } from '../core/check.js';

/**
 * Waits for the import of an optional package, and says what to do if it is missing or broken.
 * The import is the caller's, which keeps the package's types out of the published declarations.
 */
export async function optionalPackage<Package>(name: string, loading: Promise<Package>): Promise<Package> {
  try {
    return await loading;
  } catch (cause) {
    throw advise(`This needs the package ${name}: run "npm install ${name}".`, cause);
  }
}

/** Our advice, followed by the first line of a package's own error. */
export function advise(advice: string, cause: unknown): Error {
  return new Error(`${advice} (${toError(cause).message.split('\n')[0]})`, { cause });
}
