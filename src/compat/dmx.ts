import { EventEmitter } from 'node:events';
import { printable, quote } from '../core/check.js';
import type { Driver } from '../drivers/driver.js';
import type { Sink } from '../sinks/create-sink.js';
import { Animation } from './animation.js';
import { builtInDrivers, type UniverseOptions } from './built-in-drivers.js';
import { allChannels, type Channels, type UniverseLike } from './channels.js';
import { devices, type Device } from './devices.js';
import { Universe } from './universe.js';

/** A driver in node-dmx's style, once built. */
interface OldDriver extends UniverseLike {
  updateAll(value: number): void;
  on?(event: 'update', listener: (channels: Channels, extraData: unknown) => void): unknown;
}

type OldDriverClass = new (deviceId: never, options: never) => OldDriver;

/** Named universes, as in the `dmx` package. Emits `update (name, channels, extraData)` and `updateAll (name, value)`. */
export class DMX extends EventEmitter {
  static devices = devices;
  static Animation = Animation;

  universes: Record<string, Universe> = {};
  drivers: Record<string, OldDriverClass> = { ...builtInDrivers };
  devices: Record<string, Device>;
  animation = Animation;

  constructor(options?: { readonly devices?: Record<string, Device> }) {
    super();
    this.devices = { ...devices, ...options?.devices };
  }

  /** Names a class that `addUniverse` will build with `(deviceId, options)`. */
  registerDriver(name: string, driver: OldDriverClass): void {
    this.drivers[name] = driver;
  }

  /** Opens a universe on a driver's name, an rx-dmx driver or an open sink. A registered class gives its own instance. */
  addUniverse(name: string, driver: string | Driver | Sink, deviceId?: string, options?: UniverseOptions): Universe {
    const isOutput = typeof driver === 'object' && driver !== null;
    const universe = isOutput
      ? new Universe(driver)
      : (new (find('driver', this.drivers, String(driver)))(deviceId as never, options as never) as Universe);
    // Left open, it would keep sending its last look against the new one.
    if (this.universes[name] instanceof Universe) this.universes[name].close();
    universe.on?.('update', (channels, extraData) => this.emit('update', name, channels, extraData));
    return (this.universes[name] = universe);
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
}

function find<T>(what: string, known: Record<string, T>, name: string): T {
  if (Object.hasOwn(known, name)) return known[name];
  const names = printable(Object.keys(known).join(', '));
  throw new TypeError(`There is no ${what} ${quote(name)}: ${names ? `use ${names}, or ` : ''}add it first.`);
}
