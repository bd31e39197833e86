import { createRequire } from 'node:module';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { jest } from '@jest/globals';

const { SerialPort } = createRequire(import.meta.url)('serialport') as typeof import('serialport');

/** What is at one path. Every path has a device, plugged in. */
class FakeDevice {
  /** The bytes of each write. */
  readonly writes: number[][] = [];
  /** Such as 'open 250000 8N2', 'set brk=true rts=false', 'write 518', 'drain' and 'close', as each began. */
  readonly calls: string[] = [];
  /** When each call began. */
  readonly times: number[] = [];
  isPluggedIn = true;
  isOpen = false;
  /** A drain waits for this. */
  draining: Promise<unknown> = Promise.resolve();
  readonly incoming: number[] = [];
  wakeReader = () => {};

  /** All the bytes written. */
  get bytes() {
    return this.writes.flat();
  }

  /** Sends bytes to the host. */
  send(bytes: Iterable<number>) {
    this.incoming.push(...bytes);
    this.wakeReader();
  }

  async call(name: string) {
    this.calls.push(name);
    this.times.push(performance.now());
    await nextTurn();
    if (!this.isPluggedIn) throw new Error(this.isOpen ? 'Input/output error' : 'No such file or directory');
  }
}

const devices = new Map<string, FakeDevice>();

/**
 * Importing this puts fake devices under the real serialport stream. They answer on real turns of the event loop.
 * An unplugged one fails its next call, but not a pending read: the worst that a system does.
 */
export const fakeSerial = {
  device(path: string) {
    if (!devices.has(path)) devices.set(path, new FakeDevice());
    return devices.get(path)!;
  },
  get openHandles() {
    return [...devices.values()].filter((device) => device.isOpen).length;
  },
  /** What listing the ports finds. */
  listing: [] as object[],
  reset: () => devices.clear(),
};

async function open(options: { path: string; baudRate: number; dataBits: number; stopBits: number; parity: string }) {
  const { path, baudRate, dataBits, parity, stopBits } = options;
  const device = fakeSerial.device(path);
  await device.call(`open ${baudRate} ${dataBits}${parity[0].toUpperCase()}${stopBits}`);
  if (device.isOpen) throw new Error('Resource temporarily unavailable Cannot lock port');
  device.isOpen = true;
  const port = {
    isOpen: true,
    async read(buffer: Buffer, offset: number, length: number) {
      while (port.isOpen && device.incoming.length === 0) await new Promise<void>((wake) => (device.wakeReader = wake));
      if (!port.isOpen) throw Object.assign(new Error('Canceled'), { canceled: true });
      const bytes = device.incoming.splice(0, length);
      buffer.set(bytes, offset);
      return { buffer, bytesRead: bytes.length };
    },
    async write(bytes: Buffer) {
      await device.call(`write ${bytes.length}`);
      device.writes.push([...bytes]);
    },
    drain: () => device.call('drain').then(() => device.draining),
    set: ({ brk, rts }: { brk: boolean; rts: boolean }) => device.call(`set brk=${brk} rts=${rts}`),
    async close() {
      port.isOpen = false;
      device.wakeReader();
      await device.call('close').catch(() => {});
      device.isOpen = false;
    },
  };
  return port;
}

jest.unstable_mockModule('serialport', () => ({
  SerialPort: class extends SerialPort {
    static override list = async () => fakeSerial.listing as never;
    constructor(options: object) {
      super({ ...options, binding: { open } } as never);
    }
  },
}));
