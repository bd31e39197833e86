import { constants, copyFileSync, lstatSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { printable, quote } from '../core/check.js';
import { attempt } from '../io/file-error.js';
import { packageFile } from '../io/package-file.js';

const STARTER = packageFile('examples/starter/');
const FILES = ['show.ts', 'show.test.ts'];

export function initCommand(program: Command): void {
  program
    .command('init')
    .description('write a small show and its test, to start from')
    .argument('[folder]', 'where to put them', '.')
    .action(init);
}

function init(folder: string): void {
  const paths = FILES.map((name) => join(folder, name));
  const taken = paths.find(exists);
  if (taken) throw new Error(`${quote(taken)} exists, so nothing was written: name another folder.`);
  attempt('write', folder, () => {
    mkdirSync(folder, { recursive: true });
    FILES.forEach((name, i) => copyFileSync(new URL(name, STARTER), paths[i], constants.COPYFILE_EXCL));
  });
  const [show, test] = paths.map(printable).map((path) => (/^[\w./\\:-]+$/.test(path) ? path : `"${path}"`));
  process.stdout.write(
    `Wrote ${show} and ${test}.\n  See it:   npx rx-dmx studio ${show}\n  Test it:  npx tsx --test ${test}\n`,
  );
}

/** A link that leads nowhere counts too. A path that cannot be looked at fails when it is written. */
function exists(path: string): boolean {
  try {
    return lstatSync(path) !== undefined;
  } catch {
    return false;
  }
}
