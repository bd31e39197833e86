import { expect, jest, test } from '@jest/globals';
import { loadSendmmsg } from '../../src/io/sendmmsg.js';
import { udpSender } from '../../src/io/udp-sender.js';
import { udpReceiver } from '../support/udp.js';

const onLinux = process.platform === 'linux' ? test : test.skip;

onLinux('koffi is asked for only by a large send with no gap, and without it every packet still arrives', async () => {
  const load = jest.fn(() => Promise.reject(new Error("Cannot find package 'koffi'")));
  jest.unstable_mockModule('koffi', load);
  const receiver = await udpReceiver();
  async function sendTwice(count: number, packetGap: number) {
    const sender = udpSender(receiver.host, receiver.port, { packetGap });
    const packets = Array.from({ length: count }, (_, index) => Buffer.of(index));
    await sender.open();
    for (let frame = 0; frame < 2; frame++) {
      await sender.send(packets);
      expect((await receiver.received(count)).splice(0)).toEqual(packets);
    }
    await sender.close();
    return load.mock.calls.length;
  }
  try {
    expect([await sendTwice(63, 0), await sendTwice(64, 0.001), await sendTwice(64, 0)]).toEqual([0, 0, 1]);
    expect(await loadSendmmsg()).toBeUndefined();
  } finally {
    await receiver.close();
  }
});
