import { execFile } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { udpReceiver } from '../support/udp.js';
import { packedProject, type PackedProject } from './packed-project.js';

let project: PackedProject;
const run = (command: string, ...args: string[]) => promisify(execFile)(command, args, { cwd: project.folder });

beforeAll(async () => {
  project = await packedProject();
  await run('npm', 'ci', '--omit=optional', '--prefer-offline', '--no-audit', '--no-fund');
  expect(existsSync(join(project.folder, 'node_modules/serialport'))).toBe(false);
});
afterAll(() => project?.remove());

test('without serialport the package imports, Art-Net runs, and a serial driver says what to install', async () => {
  const receiver = await udpReceiver();
  const program = `
    import { lastValueFrom, of } from 'rxjs';
    import { artnet, enttecPro, writeTo } from 'rx-dmx';
    const send = (driver) => lastValueFrom(of({ 1: 42 }).pipe(writeTo(driver)));
    await send(artnet({ host: '127.0.0.1', port: ${receiver.port} }));
    await send(enttecPro({ path: './port' })).catch((error) => console.log(error.message));`;
  try {
    const { stdout } = await run(process.execPath, await project.addFile('show.js', program));
    expect((await receiver.received(1))[0][18]).toBe(42);
    expect(stdout).toContain('run "npm install serialport"');
  } finally {
    await receiver.close();
  }
});

test("no declaration that users' compilers read needs the types of serialport", () => {
  const dist = join(project.folder, 'node_modules/rx-dmx/dist/types');
  const declarations = (readdirSync(dist, { recursive: true }) as string[]).filter((file) => file.endsWith('.d.ts'));
  const needsTypes = (file: string) => /['"]@?serialport['"/]/.test(readFileSync(join(dist, file), 'utf8'));
  expect(declarations).toContain(join('drivers', 'enttec-pro.d.ts'));
  expect(declarations.filter(needsTypes)).toEqual([]);
});
