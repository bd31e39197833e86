// Compiles src into a clean dist, unless dist is newer than everything that goes into it.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readdirSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';

const modified = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const sources = readdirSync('src', { recursive: true }).map((path) => `src/${path}`);

if (['tsconfig.json', 'src', ...sources].some((path) => modified(path) >= modified('dist/index.js'))) {
  rmSync('dist', { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  const compile = (project) =>
    spawnSync(process.execPath, [tsc, '--noEmitOnError', '-p', project], { stdio: 'inherit' }).status ?? 1;
  // The preview's page is a project of its own, so that only it sees the DOM's types.
  for (const file of ['index.html', 'style.css']) cpSync(`src/preview/page/${file}`, `dist/preview/page/${file}`);
  process.exitCode = compile('src/preview/page') || compile('.');
  if (!process.exitCode) chmodSync('dist/cli/main.js', 0o755);
}
