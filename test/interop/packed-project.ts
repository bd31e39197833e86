import { execFile } from 'node:child_process';
import { mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
const npm = (cwd: string, ...args: string[]) => promisify(execFile)('npm', args, { cwd });

/** A user's project in a temporary folder, with rx-dmx installed from the tarball that `npm pack` makes. */
export async function packedProject() {
  const folder = await mkdtemp(join(tmpdir(), 'rx-dmx-project-'));
  const remove = () => rm(folder, { recursive: true, force: true });

  /** Writes a file into the project and returns its path. */
  async function addFile(name: string, text: string) {
    await writeFile(join(folder, name), text);
    return join(folder, name);
  }

  try {
    await npm(CHECKOUT, 'pack', '--pack-destination', folder);
    const [tarball] = await readdir(folder);
    await addFile('package.json', JSON.stringify({ private: true, type: 'module' }));
    await npm(folder, 'install', '--prefer-offline', '--no-audit', '--no-fund', `./${tarball}`);
  } catch (error) {
    await remove();
    throw error;
  }
  return { folder, addFile, remove };
}

export type PackedProject = Awaited<ReturnType<typeof packedProject>>;
