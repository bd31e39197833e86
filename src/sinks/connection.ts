import type { Done, Driver, WriteInfo } from '../drivers/driver.js';
import type { Cancel, Timebase } from '../time/timebase.js';
import { settle } from './settle.js';
import type { SinkStatus } from './status.js';

const FIRST_RETRY = 100;
const LAST_RETRY = 1000;
/** Long enough for a slow name server. */
const OPEN_TIMEOUT = 10_000;

export interface ConnectionOptions {
  readonly name: string;
  readonly time: Timebase;
  /** For a write or a close, in milliseconds. */
  readonly timeout: number;
  readonly onStatus: (status: SinkStatus) => void;
  /** The connection has become idle, or has died. */
  readonly onSettled: () => void;
  /** A call failed, so the device's levels are unknown. */
  readonly onLoss: () => void;
}

/** The sinks that hold each driver, the first of which has it open. */
const holders = new WeakMap<Driver, Connection[]>();

/** Keeps one driver open: one call at a time, each with a deadline, and reopening with back-off. */
export class Connection {
  /** `dead`: it will not write again. */
  state: 'busy' | 'idle' | 'dead' = 'busy';
  readonly #driver: Driver;
  readonly #options: ConnectionOptions;
  #hasOpened = false;
  #isLost = false;
  #isEnding = false;
  #triesLeft = Infinity;
  #retryDelay = FIRST_RETRY;
  #cancelRetry?: Cancel;
  #lastError?: Error;

  constructor(driver: Driver, options: ConnectionOptions) {
    this.#driver = driver;
    this.#options = options;
  }

  /** Opens the driver, once any sink that is still closing it has finished. */
  open(): void {
    this.#report('opening');
    const queue = holders.get(this.#driver) ?? [];
    if (queue.some((other) => !other.#isEnding)) {
      return this.#fail(new Error('another sink is using this driver. Send both streams to one createSink().'));
    }
    holders.set(this.#driver, [...queue, this]);
    if (queue.length === 0) this.#open();
  }

  write(universes: ReadonlyMap<number, Uint8Array>, info: WriteInfo): void {
    this.state = 'busy';
    this.#call(
      'a write',
      this.#options.timeout,
      () => this.#driver.write(universes, info),
      (error) => {
        if (error) return this.#lose(error);
        this.#retryDelay = FIRST_RETRY;
        // Only a write shows that a device is back: a socket opens even while the network is down.
        if (this.#isLost) this.#report('open');
        this.#isLost = false;
        this.#become('idle');
      },
    );
  }

  /** The sink is closing: a lost device gets one more chance at the last look, and gets it now. */
  wrapUp(): void {
    this.#isEnding = true;
    this.#triesLeft = 1;
    if (!this.#cancelRetry) return;
    this.#cancelRetry();
    this.#retry();
  }

  /** Call this when idle or dead. */
  close(done: () => void): void {
    const finish = (error?: Error): void => {
      if (this.#hasOpened) this.#report('closed', error);
      this.#release();
      done();
    };
    const wasIdle = this.state === 'idle';
    this.state = 'dead';
    if (wasIdle) this.#close((error) => finish(error && this.#named('could not be closed', error)));
    else finish(this.#lastError && this.#named('did not get the last look', this.#lastError));
  }

  #open(): void {
    this.#call(
      'opening',
      OPEN_TIMEOUT,
      () => this.#driver.open?.(),
      (error) => {
        if (error) return this.#hasOpened ? this.#lose(error) : this.#close(() => this.#fail(error));
        if (!this.#hasOpened) this.#report('open');
        this.#hasOpened = true;
        this.#become('idle');
      },
    );
  }

  #lose(error: Error): void {
    this.#lastError = error;
    this.#options.onLoss();
    if (!this.#isLost) this.#report('lost', this.#named('was lost', error));
    this.#isLost = true;
    this.#close(() => {
      if (this.#triesLeft === 0) return this.#become('dead');
      this.#cancelRetry = this.#options.time.after(this.#isEnding ? FIRST_RETRY : this.#retryDelay, () =>
        this.#retry(),
      );
      this.#retryDelay = Math.min(this.#retryDelay * 2, LAST_RETRY);
    });
  }

  #retry(): void {
    this.#cancelRetry = undefined;
    this.#triesLeft--;
    this.#open();
  }

  #fail(error: Error): void {
    this.#release();
    this.#report('failed', this.#named('could not be opened', error));
    this.#become('dead');
  }

  #release(): void {
    const queue = holders.get(this.#driver) ?? [];
    holders.set(
      this.#driver,
      queue.filter((other) => other !== this),
    );
    if (queue[0] === this && queue.length > 1) queue[1].#open();
  }

  #close(then: (error?: Error) => void): void {
    this.#call('closing', this.#options.timeout, () => this.#driver.close?.(), then);
  }

  #call(what: string, timeout: number, call: () => Done, then: (error?: Error) => void): void {
    settle(call, { time: this.#options.time, timeout, what }, then);
  }

  #become(state: 'idle' | 'dead'): void {
    this.state = state;
    this.#options.onSettled();
  }

  #named(what: string, cause: Error): Error {
    return new Error(`${this.#options.name} ${what}: ${cause.message}`, { cause });
  }

  #report(state: SinkStatus['state'], error?: Error): void {
    this.#options.onStatus({ state, device: this.#options.name, ...(error && { error }) });
  }
}
