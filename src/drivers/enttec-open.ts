import { setTimeout as sleep } from 'node:timers/promises';
import { checkSwitch } from '../core/check.js';
import { checkSerialPath, serialLink } from '../io/serial-link.js';
import type { Driver } from './driver.js';
import { writeOnlyUniverse } from './only-universe.js';
import { readPacing } from './pacing.js';
import type { SerialOptions } from './serial-options.js';

/** Where an Open DMX interface is, and how it is driven. */
export interface EnttecOpenOptions extends SerialOptions {
  /** The level of the RTS line. Default false, which enables Enttec's output; try true if a clone stays dark. */
  readonly rts?: boolean;
}

// In milliseconds. A frame is 513 bytes of 44 µs, and 2 ms for the chip's own buffer, which a drain may not cover.
const BREAK = 0.176;
const MARK_AFTER_BREAK = 0.012;
const FRAME = 513 * 0.044 + 2;

/**
 * Sends one universe to an Enttec Open DMX USB or another bare FTDI cable, by default 30 times a second, changed or
 * not. The computer makes the signal, so it stops whenever the program stalls or ends.
 *
 * @example
 * writeTo(enttecOpen({ path: '/dev/ttyUSB0' }));
 */
export function enttecOpen(options: EnttecOpenOptions): Driver {
  const pacing = readPacing('enttecOpen', options, ['path', 'rts'], { maxFps: 30, keepAlive: 0 });
  const { path, rts = false } = options;
  checkSerialPath('enttecOpen', path);
  checkSwitch('rts of enttecOpen', rts);

  const name = `Enttec Open DMX at ${path}`;
  const link = serialLink(path, { baudRate: 250_000, stopBits: 2 });

  async function send(slots: Uint8Array): Promise<void> {
    const frame = new Uint8Array(1 + slots.length);
    frame.set(slots, 1);
    await link.setLines({ brk: true, rts });
    await waitUntil(performance.now() + BREAK);
    await link.setLines({ brk: false, rts });
    await waitUntil(performance.now() + MARK_AFTER_BREAK);
    // A break or a close before this time would cut the frame short.
    const frameEnd = performance.now() + FRAME;
    await link.write(frame);
    await waitUntil(frameEnd);
  }

  return { name, ...pacing, open: link.open, write: writeOnlyUniverse(name, send), close: link.close };
}

/** Timers can fire early, and these times are minimums. */
async function waitUntil(time: number): Promise<void> {
  while (performance.now() < time) await sleep(Math.ceil(time - performance.now()));
}
