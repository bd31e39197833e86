import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, test } from '@jest/globals';
import { io } from 'socket.io-client';
import { createSink, socketio } from 'rx-dmx';
import { until } from '../support/until.js';

async function takePort() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { port: server.address().port, release: () => once(server.close(), 'close') };
}

test.each(['websocket', 'polling'])('a %s client gets the look on connecting, and the last one', async (transport) => {
  const { port, release } = await takePort();
  await release();
  const sink = createSink(socketio({ port }));
  sink.next({ 1: 11, 512: 22 });
  await until(() => sink.stats.written > 0);
  const updates = [];
  const client = io(`http://127.0.0.1:${port}`, { transports: [transport], reconnection: false });
  client.on('update', (levels) => updates.push(levels));
  await until(() => updates.length > 0);
  sink.next({ 1: 33 });
  await sink.close();
  await until(() => client.disconnected);
  expect(updates).toEqual([11, 33].map((first) => [0, first, ...Array(510).fill(0), 22]));
});

test('a taken port is reported with the remedy', async () => {
  const { port, release } = await takePort();
  await expect(socketio({ port }).open()).rejects.toThrow(/EADDRINUSE.*choose a free port/);
  await release();
});
