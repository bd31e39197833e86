import { warnOfUnread } from '../core/unread-options.js';
import { artnet } from '../drivers/artnet.js';
import { bbdmx } from '../drivers/bbdmx.js';
import { dmxKing } from '../drivers/dmx-king.js';
import { dmx4all } from '../drivers/dmx4all.js';
import type { Driver, Pacing } from '../drivers/driver.js';
import { enttecOpen } from '../drivers/enttec-open.js';
import { enttecPro } from '../drivers/enttec-pro.js';
import { nullDriver } from '../drivers/null-driver.js';
import { sacn } from '../drivers/sacn.js';
import { socketio } from '../drivers/socketio.js';
import { LOOPBACK } from '../io/network-cards.js';
import '../node-setup.js';
import { SerialUniverse } from './serial-universe.js';
import { Universe } from './universe.js';

/** Options of `addUniverse`. A driver ignores those that it does not read, with one warning. */
export interface UniverseOptions {
  /** Frames a second. The default depends on the driver; `sacn` and `socketio` ignore it. */
  readonly dmx_speed?: number;
  /** The number on the wire: default 0 for `artnet`, 1 for `sacn`. */
  readonly universe?: number;
  /** A network port; or `'A'` or `'B'` of a DMXKing. */
  readonly port?: number | string;
  /** The IPv4 address of the network card to use. For `socketio`, default 127.0.0.1. */
  readonly interface?: string;
  /** Makes `sacn` send to this receiver alone, on `port`. Default: multicast. */
  readonly host?: string;
  /** Makes `socketio` print its clients as they come and go. Default false. */
  readonly debug?: boolean;
  /** Makes `artnet` send from port 6454, as the specification asks. Default false, which leaves that port free. */
  readonly sharePort?: boolean;
  readonly [option: string]: unknown;
}

type UniverseClass = new (deviceId?: string, options?: UniverseOptions) => Universe;

interface BuiltIn {
  /** The options that it reads. */
  readonly reads: readonly string[];
  /** What node-dmx's driver has as its `dev`, if anything. */
  readonly dev?: 'serial' | 'socket';
  /** Milliseconds between frames, unless `dmx_speed` is given. Absent if it has no frame rate. */
  readonly defaultInterval?: number;
  readonly make: (deviceId: string, options: UniverseOptions, pacing: Pacing) => Driver;
}

const BUILT_INS: Record<string, BuiltIn> = {
  null: { reads: ['dmx_speed'], defaultInterval: 1000, make: () => nullDriver() },
  socketio: {
    reads: ['port', 'interface', 'debug'],
    make: (_, options) => socketio({ ...network(options), debug: Boolean(options.debug) }),
  },
  dmx4all: {
    reads: ['dmx_speed'],
    dev: 'serial',
    defaultInterval: 1000 / 33,
    make: (path, _, pacing) => dmx4all({ path, ...pacing }),
  },
  'enttec-usb-dmx-pro': {
    reads: ['dmx_speed'],
    dev: 'serial',
    defaultInterval: 25,
    make: (path, _, pacing) => enttecPro({ path, ...pacing }),
  },
  'enttec-open-usb-dmx': {
    reads: ['dmx_speed'],
    dev: 'serial',
    defaultInterval: 46,
    make: (path, _, pacing) => enttecOpen({ path, ...pacing }),
  },
  'dmxking-ultra-dmx-pro': {
    reads: ['dmx_speed', 'port'],
    dev: 'serial',
    defaultInterval: 25,
    // With no port it is driven in its one-universe mode, which is the Enttec Pro's protocol.
    make: (path, { port }, pacing) =>
      port === 'A' || port === 'B' ? dmxKing({ path, port, ...pacing }) : enttecPro({ path, ...pacing }),
  },
  artnet: {
    reads: ['dmx_speed', 'universe', 'port', 'interface', 'sharePort'],
    dev: 'socket',
    defaultInterval: 24,
    make: (host, options, pacing) => {
      const universe = numberOf(options.universe);
      const sharePort = options.sharePort ?? false;
      return artnet({ host: host || LOOPBACK, universe, broadcast: true, sharePort, ...network(options), ...pacing });
    },
  },
  bbdmx: {
    reads: ['dmx_speed', 'port', 'interface'],
    dev: 'socket',
    defaultInterval: 24,
    make: (host, options, pacing) => bbdmx({ host: host || LOOPBACK, ...network(options), ...pacing }),
  },
  sacn: {
    reads: ['host', 'universe', 'port', 'interface'],
    make: (_, { host, universe, port, interface: card }) =>
      sacn({ host, universe: numberOf(universe), port: host ? numberOf(port) : undefined, interface: card }),
  },
};

/** node-dmx's nine drivers, by its names for them. */
export const builtInDrivers: Record<string, UniverseClass> = Object.fromEntries(
  Object.entries(BUILT_INS).map(([name, builtIn]) => [name, universeClass(name, builtIn)]),
);

function universeClass(name: string, { reads, dev, defaultInterval, make }: BuiltIn): UniverseClass {
  const Base: typeof SerialUniverse = dev === 'serial' ? SerialUniverse : Universe;
  return class extends Base {
    constructor(deviceId = '', options?: UniverseOptions) {
      warnOfUnread(`The ${name} driver`, options, reads);
      const speed = Number(options?.dmx_speed);
      const interval = defaultInterval && (speed > 0 ? 1000 / speed : defaultInterval);
      // These drivers repeat an unchanged look at their full rate, and a rig may rely on that.
      const pacing = interval === undefined ? {} : { maxFps: 1000 / interval, keepAlive: 0 };
      super(make(deviceId, options ?? {}, pacing), `${deviceId} ${options?.port ?? ''}`);
      this.interval = interval;
      this.dev = dev ? Object.assign(this.dev!, { path: deviceId }) : undefined;
    }
  };
}

function network(options: UniverseOptions): { port?: number; interface?: string } {
  return { port: numberOf(options.port), interface: options.interface };
}

/** Settings often come as text, and 0 asks for the default. */
function numberOf(value: unknown): number | undefined {
  return Number(value) || undefined;
}
