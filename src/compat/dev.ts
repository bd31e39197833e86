import { EventEmitter } from 'node:events';
import { warnOfFault, type SinkStatus } from '../sinks/status.js';

type Callback = (error: Error | null) => void;

interface Owner {
  start(): void;
  close(callback?: Callback): void;
}

/**
 * What node-dmx programs watch in place of a serial port or a socket. Emits `open`, also after a reconnection;
 * `close`, with the cause if the device was lost; and `error`, if that has a listener.
 */
export class Dev extends EventEmitter {
  /** Whether the device is there, and held by this universe. */
  isOpen = false;
  /** The device id that the universe was added with. */
  path?: string;
  readonly #owner: Owner;

  constructor(owner: Owner) {
    super();
    this.#owner = owner;
  }

  /** Starts the universe again, and calls back once the device is open. */
  open(callback?: Callback): void {
    this.#owner.start();
    if (this.isOpen) void Promise.resolve(null).then(callback);
    else this.once('open', () => callback?.(null));
  }

  /** Closes the universe. */
  close(callback?: Callback): void {
    this.#owner.close(callback);
  }

  /** @internal Takes the news of the universe's sink. */
  report(status: SinkStatus): void {
    warnOfFault(status);
    // Some drivers open at once, before the program has had a chance to add its listeners.
    void Promise.resolve().then(() => this.#announce(status));
  }

  #announce({ state, error }: SinkStatus): void {
    if (state === 'opening' || state === 'rejected') return;
    const wasOpen = this.isOpen;
    this.isOpen = state === 'open';
    // An `error` that nobody hears would end the program.
    if (error && state !== 'closed' && this.listenerCount('error') > 0) this.emit('error', error);
    if (this.isOpen) this.emit('open');
    else if (wasOpen) this.emit('close', state === 'lost' ? Object.assign(error!, { disconnected: true }) : null);
  }
}
