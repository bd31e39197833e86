// Stand-ins for the far end of each wire, which can be switched off and on again.
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';

export type Hear = (slots: Buffer) => void;
export type SwitchOff = () => Promise<unknown>;

/** Listens on loopback, on a free port if given 0. Art-Net and sACN packets both end with their 512 slots. */
export async function udpDevice(port: number, hear: Hear): Promise<{ port: number; off: SwitchOff }> {
  const socket = createSocket('udp4', (packet) => hear(packet.subarray(-512)));
  await once(socket.bind(port, '127.0.0.1'), 'listening');
  return { port: socket.address().port, off: () => once(socket.close(), 'close') };
}

const ENTTEC_HEADER = Buffer.from([0x7e, 6, 1, 2, 0]);
const ENTTEC_LENGTH = 518;

/** An Enttec Pro on a pseudo-terminal at `path`, made by socat. */
export async function serialDevice(path: string, hear: Hear): Promise<{ off: SwitchOff }> {
  const socat = spawn('socat', [`pty,raw,echo=0,link=${path}`, 'stdio']);
  let bytes = Buffer.alloc(0);
  socat.stdout.on('data', (chunk: Buffer) => {
    for (bytes = Buffer.concat([bytes, chunk]); bytes.length >= ENTTEC_LENGTH; bytes = bytes.subarray(ENTTEC_LENGTH)) {
      const isMessage = bytes.subarray(0, 5).equals(ENTTEC_HEADER) && bytes[ENTTEC_LENGTH - 1] === 0xe7;
      if (!isMessage) throw new Error(`A damaged Enttec message: ${bytes.toString('hex', 0, ENTTEC_LENGTH)}`);
      hear(bytes.subarray(5, ENTTEC_LENGTH - 1));
    }
  });
  await once(socat, 'spawn');
  const closed = once(socat, 'close');
  while (!existsSync(path) && socat.exitCode === null) await sleep(5);
  return { off: () => (socat.kill(), closed) };
}
