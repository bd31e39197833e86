import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { sacnBytes } from '../support/input-packets.js';
import { OLA_HOST, withDefaultOla, withOla } from './ola.js';
import { packedProject, type PackedProject } from './packed-project.js';

let project: PackedProject;

/** Runs a program that prints JSON. `there` runs a command on OLA's host again and again, until the program ends. */
async function run(program: string, beside = withOla) {
  const file = await project.addFile(
    'input.js',
    `import { execFile } from 'node:child_process';
    import { firstValueFrom, filter, toArray } from 'rxjs';
    import { artnetInput, discoverArtnet, sacnInput } from 'rx-dmx';
    const there = (...command) => execFile('ip', ['netns', 'exec', process.env.OLA_NETNS, ...command], () => {
      setTimeout(there, 100, ...command).unref();
    });
    const print = (value) => console.log(JSON.stringify(value));
    ${program}`,
  );
  return JSON.parse((await beside(process.execPath, file)).stdout);
}

beforeAll(async () => {
  project = await packedProject();
});

afterAll(() => project?.remove());

test("OLA's broadcast Art-Net and multicast sACN arrive, on a named card and on all cards", async () => {
  const levels = await run(`
    for (const universe of ['3', '4']) there('ola_streaming_client', '-u', universe, '-d', universe + ',128,255');
    const levels = [];
    for (const card of ['10.77.0.1', '0.0.0.0']) {
      for (const input of [artnetInput({ universe: 3, interface: card }), sacnInput({ universe: 4, interface: card })]) {
        const frame = await firstValueFrom(input);
        levels.push([1, 2, 3].map((channel) => frame.get(channel)).join());
      }
    }
    print(levels);`);
  expect(levels).toEqual(['3,128,255', '4,128,255', '3,128,255', '4,128,255']);
});

test.each(['10.77.0.1', '0.0.0.0'])(
  'OLA with its default settings finds an input on %s, and sends to it',
  async (card) => {
    const program = `
    there('ola_streaming_client', '-u', '3', '-d', '3,128,255');
    const frame = await firstValueFrom(artnetInput({ universe: 3, interface: '${card}' }));
    print([1, 2, 3].map((channel) => frame.get(channel)));`;
    expect(await run(program, withDefaultOla)).toEqual([3, 128, 255]);
  },
);

test.each([OLA_HOST, '10.77.0.255'])('an ArtPoll to %s finds OLA', async (host) => {
  const nodes = await run(`print(await firstValueFrom(discoverArtnet({ host: '${host}' }).pipe(toArray())));`);
  expect(nodes).toMatchObject([{ address: OLA_HOST, shortName: expect.stringContaining('OLA') }]);
  expect(nodes[0]).toMatchObject({ outputs: [1], inputs: [3] });
});

test('100 multicast universes are received, on a named card and on all cards', async () => {
  const universes = Array.from({ length: 100 }, (_, i) => i + 1);
  const packets = universes.map((level) => [...sacnBytes([level], { universe: 100 + level })]);
  const sender = await project.addFile(
    'sender.js',
    `import dgram from 'node:dgram';
    const socket = dgram.createSocket('udp4');
    for (const packet of ${JSON.stringify(packets)}) {
      await new Promise((sent) => socket.send(Buffer.from(packet), 5568, '239.255.0.' + packet[114], sent));
    }
    socket.close();`,
  );
  const levels = await run(`
    there(process.execPath, ${JSON.stringify(sender)});
    const read = (frame) => [${universes}].map((universe) => frame.get(universe + '/1'));
    const all = (card) => sacnInput({ universe: 101, count: 100, interface: card }).pipe(filter((frame) => read(frame).every(Boolean)));
    print([read(await firstValueFrom(all('10.77.0.1'))), read(await firstValueFrom(all('0.0.0.0')))]);`);
  expect(levels).toEqual([universes, universes]);
});
