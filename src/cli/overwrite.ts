import { existsSync } from 'node:fs';
import { quote } from '../core/check.js';

/** Throws if a file is in the way, unless --overwrite was given. */
export function checkOverwrite(path: string, overwrite = false): void {
  if (!overwrite && existsSync(path))
    throw new Error(`${quote(path)} exists: choose another name, or add --overwrite.`);
}
