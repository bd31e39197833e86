import dns from 'node:dns/promises';
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { udpSender } from '../../src/io/udp-sender.js';
import { countUdpSockets, udpReceiver, type UdpReceiver } from '../support/udp.js';

let receiver: UdpReceiver;
let sender: ReturnType<typeof udpSender>;
const bytes = (...values: number[]) => values.map((value) => Uint8Array.of(value));
const received = async (count: number) => (await receiver.received(count)).map((packet) => packet[0]);

beforeEach(async () => {
  receiver = await udpReceiver();
  sender = udpSender(receiver.host, receiver.port);
});

afterEach(async () => {
  jest.restoreAllMocks();
  await Promise.all([sender.close(), receiver.close()]);
});

test('packets arrive in order, and may be reused once the send is done', async () => {
  const packets = bytes(1, 2, 3);
  await sender.open();
  await sender.send(packets);
  packets.forEach((packet) => (packet[0] += 3));
  await sender.send([]);
  await sender.send(packets);
  expect(await received(6)).toEqual([1, 2, 3, 4, 5, 6]);
});

test('a close in the same tick as a send loses no packet and leaves no promise hanging', async () => {
  await sender.open();
  await Promise.all([sender.send(bytes(1, 2)), sender.close()]);
  expect(await received(2)).toEqual([1, 2]);
});

test('a host name is looked up once, as IPv4', async () => {
  const lookup = jest.spyOn(dns, 'lookup').mockResolvedValue({ address: '127.0.0.1', family: 4 });
  sender = udpSender('node.test', receiver.port);
  await sender.open();
  await sender.send(bytes(1, 2));
  await sender.send(bytes(3));
  expect(await received(3)).toEqual([1, 2, 3]);
  expect(lookup.mock.calls).toEqual([['node.test', { family: 4 }]]);
});

test('an unknown host fails the open with the remedy, and makes no socket', async () => {
  jest.spyOn(dns, 'lookup').mockRejectedValue(Object.assign(new Error('getaddrinfo'), { code: 'ENOTFOUND' }));
  sender = udpSender('node.test', receiver.port);
  const open = () => expect(sender.open()).rejects.toThrow(/'node.test' \(ENOTFOUND\).*Check its spelling/);
  expect(await countUdpSockets(open)).toEqual({ made: 0, open: 0 });
});

test('a failed send names the receiver and the cause, and does not fail the next', async () => {
  await sender.open();
  await expect(sender.send([new Uint8Array(70_000)])).rejects.toThrow(`127.0.0.1:${receiver.port} (EMSGSIZE)`);
  await sender.send(bytes(1));
  expect(await received(1)).toEqual([1]);
});

test('a receiver that is down is no error', async () => {
  const gone = await udpReceiver();
  await gone.close();
  sender = udpSender(gone.host, gone.port);
  await sender.open();
  for (const packet of bytes(1, 2, 3)) await expect(sender.send([packet])).resolves.toBeUndefined();
});

test('a close at any point of an open leaves no socket', async () => {
  const counts = await countUdpSockets(async () => {
    for (let turns = 0; turns < 30; turns++) {
      const opening = sender.open();
      for (let turn = 0; turn < turns; turn++) await Promise.resolve();
      await Promise.all([sender.close(), opening]);
      await expect(sender.send(bytes(1))).rejects.toThrow('the socket is closed');
    }
  });
  expect(counts.made).toBeGreaterThan(0);
  expect(counts.open).toBe(0);
});

test('opening twice and closing twice leaves no socket', async () => {
  const counts = await countUdpSockets(async () => {
    await sender.open();
    await sender.open();
    await Promise.all([sender.close(), sender.close()]);
  });
  expect(counts).toEqual({ made: 2, open: 0 });
});

test('a name is looked up again every 10 s and followed, and a failed look-up keeps the last address', async () => {
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate'] });
  const lookup = jest.spyOn(dns, 'lookup').mockResolvedValue({ address: '127.0.0.2', family: 4 });
  sender = udpSender('node.test', receiver.port);
  await sender.open();
  await sender.send(bytes(1));
  lookup.mockResolvedValue({ address: receiver.host, family: 4 });
  await jest.advanceTimersByTimeAsync(10_000);
  await sender.send(bytes(2));
  lookup.mockRejectedValue(new Error('no answer'));
  await jest.advanceTimersByTimeAsync(10_000);
  await sender.send(bytes(3));
  await sender.open();
  await sender.send(bytes(4));
  await sender.close();
  expect([lookup.mock.calls.length, jest.getTimerCount()]).toEqual([4, 0]);
  jest.useRealTimers();
  expect(await received(3)).toEqual([2, 3, 4]);
});

test('a look-up that hangs holds up neither a frame nor a reopening, and is not joined by more', async () => {
  jest.useFakeTimers({ doNotFake: ['nextTick', 'setImmediate'] });
  const lookup = jest.spyOn(dns, 'lookup').mockResolvedValueOnce({ address: receiver.host, family: 4 });
  lookup.mockReturnValue(new Promise(() => {}));
  sender = udpSender('node.test', receiver.port);
  await sender.open();
  await jest.advanceTimersByTimeAsync(60_000);
  await sender.send(bytes(1));
  await sender.open();
  await sender.send(bytes(2));
  await sender.close();
  jest.useRealTimers();
  expect([await received(2), lookup.mock.calls.length]).toEqual([[1, 2], 2]);
});
