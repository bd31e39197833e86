import type { Driver } from '../drivers/driver.js';
import { Universe } from './universe.js';

/** The universe that was made last for each port. */
const newest = new Map<string, Universe>();

/**
 * A universe on a serial port. node-dmx never reopens a device, so its programs reconnect by making a new universe.
 * The old one must then stop trying, or it would take the returning device and show a stale look for ever.
 */
export class SerialUniverse extends Universe {
  constructor(driver: Driver, port: string) {
    // The first try is made inside `super`, and is always allowed.
    let giveWay = (): void => {};
    const open: Driver['open'] = () => {
      giveWay();
      return driver.open?.();
    };
    super({ ...driver, open });
    newest.set(port, this);
    giveWay = () => {
      const rival = newest.get(port)!;
      if (rival === this || rival.isStopped) return;
      void Promise.resolve().then(() => this.stop());
      throw new Error('a newer universe has its port. Use that one, or close it first.');
    };
  }
}
