import dgram from 'node:dgram';
import { toBuffer } from 'osc-min';
import { levelsIn } from '../support/show-files.js';
import { until } from '../support/until.js';
import { freePort, receiver, start } from './cli.js';

/** Runs a show file with OSC in and Art-Net out, both on loopback. */
export async function running(file: string, ...flags: string[]) {
  const [{ port, packets }, oscPort] = [await receiver(), await freePort()];
  const command = start('run', file, '--osc', String(oscPort), '-o', `artnet://127.0.0.1:${port}`, ...flags);
  const seen = (channel: number) => levelsIn(packets, 1).map((bytes) => bytes[channel - 1]);
  function send(bytes: Uint8Array | DataView) {
    const socket = dgram.createSocket('udp4');
    socket.send(bytes, oscPort, '127.0.0.1', () => socket.close());
  }
  const osc = (address: string, ...args: (number | string)[]) => send(toBuffer({ address, args }));
  /** Waits for a level. OSC may not be listening yet, so what is done `meanwhile` is done again and again. */
  async function shows(channel: number, level: number, meanwhile = () => {}) {
    const timer = setInterval(meanwhile, 30);
    await until(() => seen(channel).at(-1) === level).finally(() => clearInterval(timer));
  }
  return { command, seen, send, osc, shows };
}
