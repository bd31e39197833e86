// Runs `npm ci` unless every package that the project names is installed at its locked version.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

const readJson = (path) => JSON.parse(readFileSync(path, 'utf8'));
const { packages } = readJson('package-lock.json');

function isInstalled(name) {
  const folder = `node_modules/${name}`;
  const manifest = `${folder}/package.json`;
  return existsSync(manifest) && readJson(manifest).version === packages[folder].version;
}

const { dependencies, devDependencies } = packages[''];
if (!Object.keys({ ...dependencies, ...devDependencies }).every(isInstalled)) {
  console.error('Installing dependencies…');
  execSync('npm ci --include=dev --no-audit --no-fund', { stdio: ['ignore', process.stderr, process.stderr] });
}
