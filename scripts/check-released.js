// Fails if the built package has lost or narrowed anything of a release in api/released. Each release has a folder
// there, named for its commit, which no script writes.
import { readdirSync } from 'node:fs';
import { breaksOf } from './released/breaks-of.js';

const RELEASES = 'api/released';

for (const entry of readdirSync(RELEASES, { withFileTypes: true }).filter((it) => it.isDirectory())) {
  const folder = `${RELEASES}/${entry.name}`;
  const problems = new Set(breaksOf(folder));
  if (problems.size === 0) continue;
  console.error(`Programs written for the release in ${folder} would break. Restore these, and add beside them:`);
  for (const problem of problems) console.error(`- ${problem}`);
  process.exitCode = 1;
}
