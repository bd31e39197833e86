import { check, checkSwitch } from '../core/check.js';
import { checkHost } from '../io/udp-host.js';
import { createDdp, DDP_PORT, updateDdp, type PixelType } from '../protocols/ddp.js';
import type { AnySurface } from '../core/pixels/pixel-map.js';
import type { DdpOptions } from './ddp-options.js';
import type { Pacing } from './driver.js';
import { networkOutput } from './network-output.js';
import { NETWORK_OPTIONS, readSending } from './network.js';
import { readPacing } from './pacing.js';

/** Sends whole pictures to one controller. */
export interface DdpSender {
  readonly name: string;
  readonly pacing: Pacing;
  readonly open: () => Promise<void>;
  readonly send: (picture: Uint8Array, pixelType: PixelType) => Promise<void>;
  readonly close: () => Promise<void>;
}

const OPTIONS = [...NETWORK_OPTIONS, 'pixelType', 'pixels', 'tight', 'stopAfterDark'];

/** Checks every option of `ddp` but the value of `pixels`. */
export function ddpSender(options: DdpOptions<AnySurface>): DdpSender {
  const pacing = readPacing('ddp', options, OPTIONS, { maxFps: 60, keepAlive: 800 });
  const { host, port = DDP_PORT, pixelType = 'rgb', tight = false, stopAfterDark = Infinity } = options;
  checkHost('host of ddp', host);
  const sending = readSending('ddp', port, options);
  check(pixelType === 'rgb' || pixelType === 'rgbw', 'pixelType of ddp', pixelType, "'rgb' or 'rgbw'");
  checkSwitch('tight of ddp', tight);
  const isTime = typeof stopAfterDark === 'number' && stopAfterDark >= 0;
  check(isTime, 'stopAfterDark of ddp', stopAfterDark, 'milliseconds, such as 5000');

  const name = `DDP at ${host}:${port}`;
  const output = networkOutput({ ...sending, name, host, describe: () => 'DDP pixels' });
  let made: { size: number; type: PixelType; packets: Uint8Array[] } | undefined;
  let sequence = 0;
  let darkSince: number | undefined;

  function open(): Promise<void> {
    darkSince = undefined;
    return output.open();
  }

  function send(picture: Uint8Array, type: PixelType): Promise<void> {
    if (stopAfterDark < Infinity && hasStopped(picture)) return Promise.resolve();
    const size = picture.length;
    if (made?.size !== size || made.type !== type) made = { size, type, packets: createDdp(type, size) };
    sequence = updateDdp(made.packets, picture, sequence);
    // Every picture starts at the first pixel, so any two overlap.
    output.claim(1);
    return output.send(made.packets);
  }

  /** The first dark picture always goes out, or the controller would keep the last light. */
  function hasStopped(picture: Uint8Array): boolean {
    if (!isDark(picture)) {
      darkSince = undefined;
      return false;
    }
    if (darkSince !== undefined) return performance.now() - darkSince >= stopAfterDark;
    darkSince = performance.now();
    return false;
  }

  return { name, pacing, open, send, close: output.close };
}

function isDark(picture: Uint8Array): boolean {
  for (let i = 0; i < picture.length; i++) if (picture[i] !== 0) return false;
  return true;
}
