import dgram from 'node:dgram';
import { setImmediate as turn } from 'node:timers/promises';
import { afterEach, beforeEach, describe, expect, jest, test } from '@jest/globals';
import fc from 'fast-check';
import { artnet, ddp, sacn, type Driver } from '../../src/index.js';
import { loadSendmmsg } from '../../src/io/sendmmsg.js';
import { udpSender } from '../../src/io/udp-sender.js';
import { udpReceiver, type UdpReceiver } from '../support/udp.js';

const onLinux = process.platform === 'linux' ? describe : describe.skip;

onLinux('sending in batches', () => {
  let receiver: UdpReceiver;
  let sender: ReturnType<typeof udpSender>;
  let system: NonNullable<Awaited<ReturnType<typeof loadSendmmsg>>>;
  let plainSends: { mock: { calls: unknown[] }; mockClear(): unknown };

  const numbered = (sizes: number[]) => sizes.map((size, index) => Buffer.alloc(size, `${index},`));
  const PACKETS = numbered(Array(150).fill(530));
  const hex = (packets: Buffer[]) => packets.map((packet) => packet.toString('hex'));

  async function expectToArrive(packets: Buffer[]) {
    await sender.send(packets);
    expect(hex((await receiver.received(packets.length)).splice(0))).toEqual(hex(packets));
  }

  beforeEach(async () => {
    system = (await loadSendmmsg())!;
    receiver = await udpReceiver();
    sender = udpSender(receiver.host, receiver.port);
    await sender.open();
    // The first large send is plain, and asks for batches.
    await expectToArrive(PACKETS);
    plainSends = jest.spyOn(dgram.Socket.prototype, 'send');
  });

  afterEach(async () => {
    jest.restoreAllMocks();
    await Promise.all([sender.close(), receiver.close()]);
  });

  test.each<[string, (options: object) => Driver]>([
    ['Art-Net', (options) => artnet({ ...options, sync: true })],
    ['short Art-Net', (options) => artnet({ ...options, channels: 24 })],
    ['sACN', (options) => sacn({ ...options, cid: '0'.repeat(32), sync: true, channelPriority: { 1: 150 } })],
    ['DDP', (options) => ddp(options as { host: string })],
  ])('%s gives the same packets in the same order as with a packetGap, which sends plainly', async (_, create) => {
    async function play(packetGap: number) {
      const driver = create({ host: receiver.host, port: receiver.port, packetGap });
      await driver.open?.();
      plainSends.mockClear();
      const packets = [];
      for (let frame = 0; frame < 4; frame++) {
        const levels = (universe: number) => Uint8Array.from({ length: 512 }, (_, i) => universe * 7 + frame + i);
        await driver.write(new Map(Array.from({ length: 200 }, (_, i) => [i + 1, levels(i)])));
        if (frame === 3) await driver.close?.();
        await sender.send([Buffer.of(frame)]);
        while (receiver.packets.at(-1)?.length !== 1) await turn();
        packets.push(...hex(receiver.packets.splice(0)));
      }
      return { packets, plainShare: plainSends.mock.calls.length / packets.length };
    }
    const [plain, batched] = [await play(1e-6), await play(0)];
    expect(batched.packets).toEqual(plain.packets);
    expect(plain.plainShare).toBe(1);
    expect(batched.plainShare).toBeLessThan(0.3);
  });

  test('packets of any lengths arrive whole and in order', async () => {
    const run = fc.tuple(fc.integer({ min: 1, max: 70 }), fc.constantFrom(0, 1, 14, 530, 638, 1450));
    const sizes = fc
      .array(run, { maxLength: 6 })
      .map((runs) => runs.flatMap(([count, size]) => Array(count).fill(size)));
    const property = fc.asyncProperty(sizes, (some) => expectToArrive([...numbered(some), ...PACKETS.slice(0, 64)]));
    await fc.assert(property, { seed: 1, numRuns: 30 });
    expect(plainSends.mock.calls).toEqual([]);
  });

  test('each packet goes to its own address', async () => {
    const addresses = PACKETS.map((_, index) => (index % 5 < 3 ? receiver.host : '127.0.0.2'));
    await sender.send(PACKETS, addresses);
    expect(hex(await receiver.received(90))).toEqual(hex(PACKETS.filter((_, index) => index % 5 < 3)));
    expect(plainSends.mock.calls).toEqual([]);
  });

  test('a small send stays plain', async () => {
    await expectToArrive(PACKETS.slice(0, 63));
    expect(plainSends.mock.calls).toHaveLength(63);
  });

  test('a refusal loses no packet, and ends first the segmenting and then the batches', async () => {
    const send = system.send.bind(system);
    const messages: number[] = [];
    jest
      .spyOn(system, 'send')
      .mockImplementation((fd) => (messages.push(system.list.count) % 2 ? send(fd) : 'refused'));
    for (let frame = 0; frame < 3; frame++) await expectToArrive(PACKETS);
    expect(messages).toEqual([1, 1, 64, 64]);
    expect(plainSends.mock.calls).toHaveLength(86 + 86 + 150);
  });

  test('a full socket loses no packet, and the batches go on', async () => {
    jest.spyOn(system, 'send').mockReturnValueOnce('full').mockReturnValueOnce('full');
    await expectToArrive(PACKETS);
    expect(plainSends.mock.calls).toHaveLength(2);
  });

  test('a close while the socket is full sends nothing to the closed descriptor', async () => {
    const send = jest.spyOn(system, 'send').mockReturnValueOnce('full');
    jest.spyOn(dgram.Socket.prototype, 'send').mockImplementationOnce((...args: unknown[]) => {
      void sender.close().then(() => (args.at(-1) as () => void)());
    });
    await expect(sender.send(PACKETS)).rejects.toThrow();
    expect(send).toHaveBeenCalledTimes(1);
  });

  test('a send that fails either way names the cause, and the batches go on', async () => {
    await expect(sender.send([...PACKETS, new Uint8Array(70_000)])).rejects.toThrow('(EMSGSIZE)');
    (await receiver.received(PACKETS.length)).splice(0);
    await expectToArrive(PACKETS);
    expect([plainSends.mock.calls.length, system.list.count]).toEqual([1, 1]);
  });
});
