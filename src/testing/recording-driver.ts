import { NEVER, Observable } from 'rxjs';
import { offsetOf, parseAddress, universeOf, type Address } from '../core/levels/address.js';
import { checkDuration } from '../core/check.js';
import { PACING_OPTIONS } from '../core/pacing.js';
import { warnOfUnread } from '../core/unread-options.js';
import type { Done, Driver, Pacing } from '../drivers/driver.js';
import { timebase } from '../time/timebase.js';

/** Options of `recordingDriver`. */
export interface RecordingDriverOptions extends Pacing {
  readonly name?: string;
  /** Milliseconds that each write takes. Default 0. */
  readonly writeTime?: number;
}

/** One write that a recording driver took. */
export interface RecordedWrite {
  /** When it began, in milliseconds. */
  readonly time: number;
  /** Copies of the universes that it held. */
  readonly universes: ReadonlyMap<number, Uint8Array>;
}

/** A device for tests: it remembers what it is given, and breaks when told to. */
export interface RecordingDriver extends Driver {
  /** Milliseconds that each write takes. Can be changed at any time. */
  writeTime: number;
  /** While this is set, every open and write throws it, or with `'hang'` never finishes. */
  fault: Error | 'hang' | undefined;
  readonly isOpen: boolean;
  readonly writes: readonly RecordedWrite[];
  /** `[time, level]` of a channel or 16-bit pair, for each write that held its universe. */
  history(address: Address): [time: number, level: number][];
}

/** Makes a driver that records its writes, on virtual time inside `marbles` or `TestScheduler.run`. */
export function recordingDriver(options: RecordingDriverOptions = {}): RecordingDriver {
  warnOfUnread('recordingDriver', options, ['name', 'writeTime', ...PACING_OPTIONS]);
  const { name = 'Recording driver', writeTime = 0, ...pacing } = options;
  const writes: RecordedWrite[] = [];
  let isOpen = false;

  const unlessFaulty = (work: () => Done): Done => {
    if (driver.fault === 'hang') return NEVER;
    if (driver.fault) throw driver.fault;
    return work();
  };
  const driver: RecordingDriver = {
    ...pacing,
    name,
    writeTime: checkDuration('writeTime', writeTime),
    fault: undefined,
    writes,
    get isOpen() {
      return isOpen;
    },
    open: () => unlessFaulty(() => void (isOpen = true)),
    close: () => void (isOpen = false),
    write: (universes) =>
      unlessFaulty(() => {
        const time = timebase();
        writes.push({ time: time.now(), universes: new Map([...universes].map(([n, bytes]) => [n, bytes.slice()])) });
        if (driver.writeTime === 0) return undefined;
        return new Observable((done) => time.after(driver.writeTime, () => done.complete()));
      }),
    history(address) {
      const { slot, fine } = parseAddress(address);
      return writes.flatMap(({ time, universes }): [number, number][] => {
        const bytes = universes.get(universeOf(slot));
        if (!bytes) return [];
        return [
          [time, fine === undefined ? bytes[offsetOf(slot)] : bytes[offsetOf(slot)] * 256 + bytes[offsetOf(fine)]],
        ];
      });
    },
  };
  return driver;
}
