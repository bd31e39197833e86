import { serialError, serialOpenError } from './serial-error.js';
import { optionalPackage } from './optional-package.js';

/** How to open a port, always with 8 data bits and no parity, and who hears from it. */
export interface SerialSettings {
  readonly baudRate: number;
  readonly stopBits: 1 | 2;
  /** Default: what arrives is discarded. */
  readonly onData?: (bytes: Uint8Array) => void;
}

/** One opening of a port. Calls run in turn, and every one settles. After a failure it is closed for good. */
export interface SerialHandle {
  readonly isOpen: boolean;
  /** Done when the bytes have left the system. With no bytes, it only finds out whether the device is still there. */
  write(bytes: Uint8Array): Promise<void>;
  /** Both lines are set each time: serialport raises RTS whenever it is left out. */
  setLines(lines: { brk: boolean; rts: boolean }): Promise<void>;
  close(): Promise<void>;
}

type Callback = (error?: Error | null) => void;

export async function openSerialHandle(path: string, settings: SerialSettings): Promise<SerialHandle> {
  const { baudRate, stopBits, onData = () => {} } = settings;
  const { SerialPort } = await optionalPackage('serialport', import('serialport'));
  const port = new SerialPort({ path, baudRate, stopBits, dataBits: 8, parity: 'none', autoOpen: false });
  await new Promise<void>((resolve, reject) => {
    port.open((error) => (error ? reject(serialOpenError(path, error)) : resolve()));
  });

  let queue: Promise<unknown> = Promise.resolve();
  let failRunningCall: Callback | undefined;
  let ending: Error | undefined;
  let closing: Promise<void> | undefined;

  // On a closed port, serialport's write and drain wait silently for ever. So they are failed from here.
  function end(cause: Error): Promise<void> {
    ending ??= cause;
    failRunningCall?.(ending);
    return (closing ??= new Promise((resolve) => {
      // After a failed write the port closes itself, and says 'close' once before it has let go of the device.
      const resolveIfReleased = (): void => void (port.closing || resolve());
      if (port.isOpen) return port.close(() => resolve());
      port.on('close', resolveIfReleased).on('error', resolveIfReleased);
      resolveIfReleased();
    }));
  }

  function enqueue(action: string, call: (done: Callback) => void): Promise<void> {
    const run = (): Promise<void> =>
      new Promise((resolve, reject) => {
        const done: Callback = (error) => (error ? reject(serialError(action, error)) : resolve());
        if (ending) return done(ending);
        failRunningCall = done;
        call((error) => (error ? void end(error) : done()));
      });
    const result = queue.then(run);
    queue = result.catch(() => {});
    return result;
  }

  port.on('error', (error) => void end(error));
  port.on('close', (error?: Error | null) => void end(error ?? new Error('The port has closed')));
  // Always reading: that is how an unplugging shows, and it keeps a device's replies from piling up.
  port.on('data', onData);

  return {
    get isOpen() {
      return !ending;
    },
    write: (bytes) =>
      enqueue(`write to ${path}`, (done) => {
        if (bytes.length === 0) port.drain(done);
        else port.write(bytes, (error) => (error ? done(error) : port.drain(done)));
      }),
    setLines: (lines) => enqueue(`set break and RTS on ${path}`, (done) => port.set(lines, done)),
    close: () => end(new Error('The port has closed')),
  };
}
