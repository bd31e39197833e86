// Compiles src into a clean dist, unless dist is newer than everything that goes into it.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = ['src', 'examples/starter'].flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => `${folder}/${path}`));

if (['tsconfig.json', 'src', ...sources].some((path) => modified(path) >= modified('dist/index.js'))) {
  rmSync('dist', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const compile = (project) =>
    spawnSync(process.execPath, [tsc, '--noEmitOnError', '-p', project], { stdio: 'inherit' }).status ?? 1;
  for (const file of sources.filter((path) => /^src.*\.(html|css)$/.test(path))) cpSync(file, `dist${file.slice(3)}`);
  cpSync('examples/starter', 'dist/cli/starter', { recursive: true });
  // The pages are a project of their own, so that only they see the DOM's types. The studio's takes in the preview's.
  process.exitCode = compile('src/studio/page') || compile('.');
  if (!process.exitCode) chmodSync('dist/cli/main.js', 0o755);
}
