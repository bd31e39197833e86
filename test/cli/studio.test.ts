import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { expect, test } from '@jest/globals';
import { WebSocket } from 'ws';
import type { Update } from '../../src/preview/messages.js';
import { guardOf } from '../../src/studio/guard.js';
import { clockShow, levelsIn, showFolders } from '../support/show-files.js';
import { until } from '../support/until.js';
import { expectRefusal, receiver, start } from './cli.js';

const newFolder = showFolders();

async function studio(show: string) {
  const { save } = newFolder();
  save('song.wav', 'the song');
  const { port: udp, packets } = await receiver();
  const file = save('show.ts', show);
  const command = start('studio', file, '--port', '0', '-o', `artnet://127.0.0.1:${udp}`);
  const [, port] = await command.said(/Studio at http:\/\/127\.0\.0\.1:(\d+)\/\n/);
  await command.said(/Loaded/);
  async function get(path: string, headers = {}, method = 'GET') {
    const [response] = await once(request({ host: '127.0.0.1', port, path, headers, method }).end(), 'response');
    return [response.statusCode, await text(response)];
  }
  const socket = (options = {}) => new WebSocket(`ws://127.0.0.1:${port}/controls`, options);
  return { command, file, port, save, get, socket, levels: () => levelsIn(packets) };
}

test("it serves its own files and the show's song, and nothing else", async () => {
  const { command, get, save, file, port } = await studio(clockShow(1, "export const audio = './song.wav';"));
  for (const path of ['/', '/studio/page/main.js', '/studio/motion.js', '/preview/page/stage.js'])
    expect((await get(path))[0]).toBe(200);
  expect(await get('/audio')).toEqual([200, 'the song']);
  for (const path of [
    '/show.ts',
    '/song.wav',
    '/studio/server.js',
    '/studio/page/../guard.js',
    '/preview/../index.js',
    '/audio/../show.ts',
  ])
    expect((await get(path))[0]).toBe(404);
  expect((await get('/audio', {}, 'POST'))[0]).toBe(405);
  await expectRefusal(['studio', file, '--port', port], /Port \d+ is in use/);

  save('show.ts', clockShow(1, "export const audio = './show.ts';"));
  await command.said(/Reloaded/);
  expect((await get('/audio'))[0]).toBe(404);
  expect((await command.interrupt()).code).toBe(0);
});

test("it refuses other sites' pages and other host names", async () => {
  const { get, socket, port } = await studio(clockShow(1));
  const strangers = [
    { origin: 'http://other.example' },
    { origin: 'http://127.0.0.1:1' },
    { origin: 'null' },
    { host: `other.example:${port}` },
    { 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'audio' },
    { 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'iframe' },
  ];
  for (const headers of strangers) {
    for (const path of ['/', '/audio']) expect((await get(path, headers))[0]).toBe(403);
    expect(String(await once(socket({ headers }), 'error'))).toContain('403');
  }
  expect(
    (await get('/', { host: `localhost:${port}`, 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }))[0],
  ).toBe(200);
});

test('any interface but loopback needs the token, in the address or in the cookie that it gives', () => {
  const asking = (url: string, cookie?: string) =>
    ({ url, headers: { cookie }, socket: { localPort: 8090 } }) as IncomingMessage;
  const guard = guardOf('0.0.0.0');
  expect(guard.token).toMatch(/^[\w-]{22}$/);
  expect(guardOf('0.0.0.0').token).not.toBe(guard.token);
  for (const refused of [asking('/'), asking('/?token='), asking('/?token=x'), asking('/', 'rx-dmx-8090=x')])
    expect(guard.refusal(refused)).toMatch(/token/);
  const first = asking(`/?token=${guard.token}`);
  expect(guard.refusal(first)).toBeUndefined();
  expect(guard.refusal(asking('/audio', `a=b; ${guard.cookie(first)!.split(';')[0]}`))).toBeUndefined();
  expect(guardOf('127.0.0.1').refusal(asking('/'))).toBeUndefined();
});

test('a bad message loses its connection, and the next page still works the deck', async () => {
  const { socket, levels } = await studio(clockShow(1));
  const bad = [
    '{',
    'null',
    '{"type":"seek"}',
    '{"type":"seek","position":-1}',
    '{"type":"loop","isLooping":true,"section":null}',
  ];
  for (const message of bad) {
    const page = socket();
    await once(page, 'open');
    page.send(message);
    await once(page, 'close');
  }
  const page = socket();
  await once(page, 'open');
  for (const message of [{ type: 'pause' }, { type: 'seek', position: 12_345 }]) page.send(JSON.stringify(message));
  await until(() => levels().at(-1)?.readUInt16BE(0) === 12_345);
  page.terminate();
});

test('run shows the rig on a preview, which takes no commands', async () => {
  const rig =
    "import { patch, defineFixture } from 'rx-dmx'; export const rig = patch({ lamp: defineFixture({ name: 'Lamp', channels: ['intensity'] }).at(3) });";
  const command = start('run', newFolder().save('show.ts', clockShow(255, rig)), '-o', 'preview://127.0.0.1:0');
  const [, host] = await command.said(/Preview at http:\/\/(\S+)\//);
  const page = new WebSocket(`ws://${host}/controls`);
  const updates: Update[] = [];
  page.on('message', (data) => (updates.push(JSON.parse(String(data))), page.send('')));
  await until(() => updates.at(-1)?.lights[0]?.rgb[0] === 255);
  expect(updates.findLast(({ scene }) => scene)!.scene!.fixtures).toMatchObject([{ name: 'lamp' }]);
  page.send('{"type":"pause"}');
  await once(page, 'close');
});
