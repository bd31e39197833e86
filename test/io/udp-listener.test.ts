import dgram from 'node:dgram';
import { afterEach, expect, jest, test } from '@jest/globals';
import { of, Subscription } from 'rxjs';
import { udpListener, type UdpListenerOptions } from '../../src/io/udp-listener.js';
import { udpReceiver } from '../support/udp.js';
import { until } from '../support/until.js';

const { platform } = process;
let listeners = new Subscription();

afterEach(() => {
  listeners.unsubscribe();
  listeners = new Subscription();
  jest.restoreAllMocks();
  Object.defineProperty(process, 'platform', { value: platform });
});

const listen = (options: UdpListenerOptions) =>
  new Promise((onListening, error) => listeners.add(udpListener({ ...options, onListening }).subscribe({ error })));

async function freePort() {
  const { port, close } = await udpReceiver();
  await close();
  return port;
}

function warnings() {
  const texts: string[] = [];
  jest.spyOn(process, 'emitWarning').mockImplementation((text) => void texts.push(String(text)));
  return texts;
}

test.each(['EADDRNOTAVAIL', 'EINVAL'])('on Windows, %s for a repeated join is forgiven', async (code) => {
  Object.defineProperty(process, 'platform', { value: 'win32' });
  const join = jest.spyOn(dgram.Socket.prototype, 'addMembership').mockImplementation(() => {
    if (join.mock.calls.length > 1) throw Object.assign(new Error('addMembership'), { code });
  });
  const options = { port: await freePort(), interface: '127.0.0.1', groups$: of(['239.255.0.1']) };
  await Promise.all([listen(options), listen(options)]);
  expect(join).toHaveBeenCalledTimes(2);
});

test('a receive buffer too small for the universes gets one warning, with the remedy', async () => {
  const texts = warnings();
  jest.spyOn(dgram.Socket.prototype, 'getRecvBufferSize').mockReturnValue(425_984);
  const port = await freePort();
  await listen({ port, count: 300 });
  expect(texts).toEqual([]);
  await listen({ port, count: 1000, interface: '127.0.0.1' });
  expect(texts).toEqual([expect.stringMatching(/about 332 of the 1000 universes.*lower count/i)]);
});

test('with keepTrying, a port that is held at first is opened once it is free', async () => {
  const texts = warnings();
  const { port, close } = await udpReceiver();
  const listening = listen({ port, keepTrying: true });
  await until(() => texts.length > 0).finally(close);
  await listening;
  expect(texts).toEqual([expect.stringMatching(/EADDRINUSE.*keeps trying/)]);
});
