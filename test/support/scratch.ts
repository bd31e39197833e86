import { afterAll } from '@jest/globals';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Gives new paths, with content if any, in a folder that is removed after the tests. */
export function scratchFiles() {
  const folder = mkdtempSync(join(tmpdir(), 'rx-dmx-'));
  let count = 0;
  afterAll(() => rmSync(folder, { recursive: true }));
  return (content?: string | Uint8Array) => {
    const path = join(folder, `${count++}.show`);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}
