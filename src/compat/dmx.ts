import { EventEmitter } from 'node:events';
import { printable, quote } from '../core/check.js';
import { warnOfUnread } from '../core/unread-options.js';
import type { Driver } from '../drivers/driver.js';
import type { Sink } from '../sinks/create-sink.js';
import { Animation } from './animation.js';
import { builtInDrivers, type UniverseOptions } from './built-in-drivers.js';
import { allChannels, type Channels, type UniverseLike } from './channels.js';
import { devices } from './devices.js';
import type { Device } from './branded-devices.js';
import { Universe } from './universe.js';

/** A driver in the style of node-dmx or dmx-ts, once built. */
export interface DriverInstance extends UniverseLike {
  init?(): unknown;
  close?(callback: (error?: unknown) => void): unknown;
  updateAll(value: number): void;
  on?(event: 'update', listener: (channels: Channels, extraData: unknown) => void): unknown;
}

type OldDriverClass = new (deviceId: never, options: never) => DriverInstance;

/** Named universes, as in the `dmx` package. Emits `update (name, channels, extraData)` and `updateAll (name, value)`. */
export class DMX extends EventEmitter {
  // `require` returns this class, so it carries the module's other names.
  static DMX = DMX;
  static default = DMX;
  static devices = devices;
  static Animation = Animation;

  universes: Record<string, Universe> = {};
  drivers: Record<string, OldDriverClass> = { ...builtInDrivers };
  devices: Record<string, Device>;
  animation = Animation;

  constructor(options?: { readonly devices?: Record<string, Device> }) {
    super();
    warnOfUnread('DMX', options, ['devices']);
    this.devices = { ...devices, ...options?.devices };
  }

  /** Names a class that `addUniverse` will build with `(deviceId, options)`. */
  registerDriver(name: string, driver: OldDriverClass): void {
    this.drivers[name] = driver;
  }

  /** Opens a universe on a driver's name, an rx-dmx driver or an open sink. A registered class gives its own instance. */
  addUniverse(name: string, driver: string | Driver | Sink, deviceId?: string, options?: UniverseOptions): Universe;
  /** Takes a driver that is already built, as dmx-ts does: resolves to it once its `init` is done. */
  addUniverse<T extends DriverInstance>(name: string, driver: T): Promise<T>;
  addUniverse(
    name: string,
    driver: string | Driver | Sink | DriverInstance,
    deviceId?: string,
    options?: UniverseOptions,
  ): Universe | Promise<DriverInstance> {
    if (typeof driver !== 'object' || driver === null) {
      const Class = find('driver', this.drivers, String(driver));
      return this.#add(name, new Class(deviceId as never, options as never));
    }
    warnOfUnread('addUniverse with a driver that is already built', options, []);
    return 'updateAll' in driver ? this.#initAndAdd(name, driver) : this.#add(name, new Universe(driver));
  }

  /** Sets some channels of a universe. `extraData`, by default `{}`, goes to the listeners. */
  update(name: string, channels: Channels, extraData?: unknown): void {
    find('universe', this.universes, name).update(channels, extraData || {});
  }

  /** Sets all 512 channels of a universe to one level. */
  updateAll(name: string, value: number): void {
    find('universe', this.universes, name).updateAll(value);
    this.emit('updateAll', name, value);
  }

  /** The levels of channels 1 to 512. */
  universeToObject(name: string): Channels {
    const universe = find('universe', this.universes, name);
    return allChannels((channel) => universe.get(channel) ?? 0);
  }

  /** Closes every universe and removes the listeners, as dmx-ts does. Resolves once the devices are released. */
  async close(): Promise<void> {
    await Promise.all(Object.values(this.universes).map(closeDriver));
    this.removeAllListeners();
  }

  async #initAndAdd(name: string, driver: DriverInstance): Promise<DriverInstance> {
    await driver.init?.();
    return this.#add(name, driver);
  }

  #add(name: string, driver: DriverInstance): Universe {
    const old = this.universes[name];
    const universe = driver as Universe;
    // Left open, it would keep sending its last look against the new one.
    if (old instanceof Universe && old !== universe) old.close();
    driver.on?.('update', (channels, extraData) => this.emit('update', name, channels, extraData));
    return (this.universes[name] = universe);
  }
}

/** A driver of node-dmx calls back, and one of dmx-ts takes no callback and may return a promise. */
async function closeDriver(driver: DriverInstance): Promise<unknown> {
  if (!driver.close?.length) return driver.close?.(() => {});
  return new Promise((resolve) => driver.close?.(resolve));
}

function find<T>(what: string, known: Record<string, T>, name: string): T {
  if (Object.hasOwn(known, name)) return known[name];
  const names = printable(Object.keys(known).join(', '));
  throw new TypeError(`There is no ${what} ${quote(name)}: ${names ? `use ${names}, or ` : ''}add it first.`);
}
