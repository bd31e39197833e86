import { once } from 'node:events';
import { get } from 'node:http';
import { afterEach, expect, test } from '@jest/globals';
import { BehaviorSubject } from 'rxjs';
import { WebSocket } from 'ws';
import { preview, type Driver, type PreviewOptions } from 'rx-dmx';
import { universes } from '../support/universes.js';
import { until } from '../support/until.js';

const drivers: Driver[] = [];
afterEach(() => Promise.all(drivers.splice(0).map((driver) => driver.close!())));

async function start(options: PreviewOptions = {}) {
  const urls: string[] = [];
  const driver = preview({ port: 0, onListening: (url) => urls.push(url), ...options });
  drivers.push(driver);
  await driver.open!();
  const write = (level: number, hasEndState = false) => driver.write(universes({ 1: { 1: level } }), { hasEndState });
  return { driver, urls, url: urls[0], write };
}

async function watch(url: string, headers = {}) {
  const socket = new WebSocket(url, { headers });
  const updates = [];
  socket.on('message', (data) => updates.push(JSON.parse(`${data}`)));
  await once(socket, 'message');
  const levels = () => updates.flatMap(({ universes }) => universes.map(([, bytes]) => atob(bytes).charCodeAt(0)));
  return { socket, updates, levels };
}

test('a new viewer gets the present look and status', async () => {
  const statusLines = new BehaviorSubject(['Desk']);
  const { driver, url, write } = await start({ statusLines });
  write(77);
  const { updates, levels } = await watch(url);
  expect([levels(), updates[0].statusLines]).toEqual([[77], ['Desk']]);
  await driver.close!();
  expect(statusLines.observed).toBe(false);
});

test('a stuck viewer gets no backlog, and a flash that it missed is in the plot', async () => {
  const { url, write } = await start({ channels: [1] });
  const { socket, updates, levels } = await watch(url);
  for (let i = 0; i < 2000; i++) await write(1);
  write(255, true);
  write(2);
  socket.send('0');
  await until(() => updates.length > 1);
  expect(levels()).toEqual([2]);
  expect(updates[1].samples).toHaveLength(600);
  expect(updates[1].samples.at(-2)).toMatchObject({ hasEndState: true, levels: [[0, 255]] });
});

test('the last look goes out before the close', async () => {
  const { driver, url, write } = await start();
  const { socket, levels } = await watch(url);
  write(9);
  await Promise.all([once(socket, 'close'), driver.close!()]);
  expect(levels()).toEqual([9]);
});

test.each([{ host: 'other.example' }, { origin: 'http://other.example' }])('%j is refused', async (headers) => {
  const { url } = await start();
  await expect(watch(url, headers)).rejects.toThrow('403');
  const [response] = await once(get(url, { headers }), 'response');
  expect(response.resume().statusCode).toBe(403);
});

test('only the files of the page are served', async () => {
  const { url } = await start();
  expect((await fetch(`${url}server.js`)).status).toBe(404);
  expect((await fetch(url, { method: 'POST' })).status).toBe(405);
});

test('a 17th viewer is refused', async () => {
  const { url } = await start();
  for (let i = 0; i < 16; i++) await watch(url);
  await expect(watch(url)).rejects.toThrow('503');
});

test.each([
  ['malformed', 'x'],
  ['long', '0'.repeat(2000)],
])('a %s message drops only its sender', async (_, message) => {
  const { url, write } = await start();
  const { socket } = await watch(url);
  socket.send(message);
  await once(socket, 'close');
  write(5);
  expect((await watch(url)).levels()).toEqual([5]);
});

test('a picked port is kept across reopenings', async () => {
  const { driver, urls } = await start();
  await driver.close!();
  await driver.open!();
  expect(urls).toEqual([urls[0], urls[0]]);
});

test('a port in use is reported with the remedy', async () => {
  const port = Number(new URL((await start()).url).port);
  await expect(start({ port })).rejects.toThrow(/is in use: .* choose another port/);
});

test.each([{ port: -1 }, { channels: ['1-13'] }, { channels: ['dim:1'] }, { rig: {} }, { title: 1 }, { prot: 1 }])(
  '%j throws at once',
  (options) => expect(() => preview(options as PreviewOptions)).toThrow(/: use /),
);
