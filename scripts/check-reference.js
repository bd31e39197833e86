// Fails where docs/reference is not what TypeDoc makes of the source.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const read = (path) => existsSync(path) && readFileSync(path, 'utf8').replaceAll('\r\n', '\n');
const fresh = mkdtempSync(join(tmpdir(), 'rx-dmx-reference-'));
try {
  execFileSync(process.execPath, ['node_modules/typedoc/bin/typedoc', '--out', fresh], { stdio: 'inherit' });
  for (const name of new Set([...readdirSync(fresh), ...readdirSync('docs/reference')])) {
    if (read(join(fresh, name)) === read(join('docs/reference', name))) continue;
    console.error(`docs/reference/${name} is out of date: run "npm run docs", and commit the result.`);
    process.exitCode = 1;
  }
} finally {
  rmSync(fresh, { recursive: true, force: true });
}
