import { execFile } from 'node:child_process';
import { mkdir, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const npm = (cwd: string, ...args: string[]) => promisify(execFile)('npm', args, { cwd });

/** A user's project in a temporary folder, with rx-dmx installed from the tarball that `npm pack` makes. */
export const packedProject = () => projectWith(async (folder) => [await pack(folder)]);

/** Packs the checkout into an empty folder, and returns the tarball's path. */
export async function pack(folder: string) {
  await npm(CHECKOUT, 'pack', '--pack-destination', folder);
  const [tarball] = await readdir(folder);
  return join(folder, tarball);
}

/** A user's project in a temporary folder, with whatever `packages` names installed. */
export async function projectWith(packages: (folder: string) => Promise<string[]>) {
  const folder = await mkdtemp(join(tmpdir(), 'rx-dmx-project-'));
  const remove = () => rm(folder, { recursive: true, force: true });

  /** Writes a file into the project and returns its path. */
  async function addFile(name: string, text: string) {
    await mkdir(dirname(join(folder, name)), { recursive: true });
    await writeFile(join(folder, name), text);
    return join(folder, name);
  }

  try {
    const specifiers = await packages(folder);
    await addFile('package.json', JSON.stringify({ private: true, type: 'module' }));
    await npm(folder, 'install', '--prefer-offline', '--fetch-retries=5', '--no-audit', '--no-fund', ...specifiers);
  } catch (error) {
    await remove();
    throw error;
  }
  return { folder, addFile, remove };
}

export type PackedProject = Awaited<ReturnType<typeof packedProject>>;
