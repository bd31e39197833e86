import { constants, copyFileSync, lstatSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { quote } from '../core/check.js';
import { shellWord } from '../core/shell-word.js';
import { attempt } from '../io/file-error.js';
import { packageFile } from '../io/package-file.js';
import { starterSong } from './starter-song.js';

const STARTER = packageFile('examples/starter/');
const COPIED = ['show.ts', 'show.test.ts'];

export function initCommand(program: Command): void {
  program
    .command('init')
    .description('write a small show, its song and its test, to start from')
    .argument('[folder]', 'where to put them', '.')
    .action(init);
}

function init(folder: string): void {
  const paths = COPIED.map((name) => join(folder, name));
  const songPath = join(folder, 'song.wav');
  const hasSong = exists(songPath);
  const taken = paths.find(exists);
  if (taken) throw new Error(`${quote(taken)} exists, so nothing was written: name another folder.`);
  attempt('write', folder, () => {
    mkdirSync(folder, { recursive: true });
    COPIED.forEach((name, i) => copyFileSync(new URL(name, STARTER), paths[i], constants.COPYFILE_EXCL));
    if (!hasSong) writeFileSync(songPath, starterSong(), { flag: 'wx' });
  });
  const [show, test, song] = [...paths, songPath].map(shellWord);
  const wrote = hasSong
    ? `Wrote ${show} and ${test}. The show plays your own ${song}: npx rx-dmx tempo ${song} prints its beat.`
    : `Wrote ${show}, ${test} and ${song}.`;
  process.stdout.write(
    `${wrote}\n  See it:   npx rx-dmx studio ${show}\n  Play it:  npx rx-dmx run ${show} --sound\n  Test it:  npx tsx --test ${test}\n`,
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
