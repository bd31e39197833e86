import { CHANNELS } from '../core/levels/address.js';
import { MAX_PIXELS, pixelMapsOf, type Surface } from '../core/pixels/pixel-map.js';
import { hasWhitePixels } from '../core/pixels/white-pixels.js';
import { check, checkInteger, checkSwitch } from '../core/check.js';
import { checkHost } from '../io/udp-host.js';
import { createDdp, DDP_PORT, updateDdp } from '../protocols/ddp.js';
import type { Driver, WriteInfo } from './driver.js';
import { warnOnceOfLeftOut } from './left-out.js';
import { networkOutput } from './network-output.js';
import { NETWORK_OPTIONS, readSending, type NetworkOptions } from './network.js';
import { readPacing } from './pacing.js';
import { pixelChain } from './pixel-chain.js';

/** Where `ddp` sends, and how universes map to pixels. */
export interface DdpOptions extends NetworkOptions {
  /** The controller's IPv4 address, or its name, which is followed if it moves. */
  readonly host: string;
  /** The controller's UDP port. Default 4048. */
  readonly port?: number;
  /** The channels of each pixel. Default 'rgb', or 'rgbw' if any of `pixels` has white. */
  readonly pixelType?: 'rgb' | 'rgbw';
  /**
   * What `pixels()` gave, or a list of them, to send end to end wherever they are patched. Or how many pixels to send
   * from channel 1 on, at most 500,000. Default: all up to the end of the highest universe written.
   */
  readonly pixels?: number | Surface | readonly Surface[];
  /** Uses all 512 channels, so RGB pixels straddle universes. Default false: 170 RGB or 128 RGBW pixels in each. */
  readonly tight?: boolean;
}

const OPTIONS = [...NETWORK_OPTIONS, 'pixelType', 'pixels', 'tight'];

/**
 * Sends pixels by DDP, to WLED and other controllers: by default at most 60 times a second, and an unchanged picture
 * again every 800 ms. Each write sends the whole picture. Universes past the last pixel are left out, with one process
 * warning.
 *
 * @example
 * writeTo(ddp({ host: '192.168.1.60', pixels: [left, right] }));
 */
export function ddp(options: DdpOptions): Driver {
  const pacing = readPacing('ddp', options, OPTIONS, { maxFps: 60, keepAlive: 800 });
  const maps = typeof options.pixels === 'object' ? pixelMapsOf('pixels of ddp', options.pixels) : undefined;
  const hasWhite = maps?.some(({ order }) => order.includes('w'));
  const pixels = maps?.reduce((sum, { count }) => sum + count, 0) ?? (options.pixels as number | undefined);
  const { host, port = DDP_PORT, pixelType = hasWhite ? 'rgbw' : 'rgb', tight = false } = options;
  checkHost('host of ddp', host);
  const sending = readSending('ddp', port, options);
  check(pixelType === 'rgb' || pixelType === 'rgbw', 'pixelType of ddp', pixelType, "'rgb' or 'rgbw'");
  if (pixels !== undefined) checkInteger('pixels of ddp', pixels, 1, MAX_PIXELS);
  checkSwitch('tight of ddp', tight);

  const name = `DDP at ${host}:${port}`;
  const output = networkOutput({ ...sending, name, host, describe: () => 'DDP pixels' });
  const leaveOut = warnOnceOfLeftOut(name);
  const pixelSize = pixelType.length;
  const universeSize = tight ? CHANNELS : CHANNELS - (CHANNELS % pixelSize);
  const maxPixels = pixels ?? MAX_PIXELS;
  let picture = new Uint8Array(0);
  let packets: Uint8Array[] = [];
  let sequence = 0;
  let chain: ReturnType<typeof pixelChain> | undefined;
  let hasWarnedOfWhite = false;
  if (hasWhite && pixelType === 'rgb') {
    process.emitWarning(`${name} sends RGBW pixels as RGB, mixing their white: leave out its pixelType to send white.`);
  }

  function open(): Promise<void> {
    // Nothing of an earlier show may come back; after a fault, the sink writes every universe again.
    chain = undefined;
    picture = new Uint8Array(0);
    packets = [];
    return output.open();
  }

  function write(universes: ReadonlyMap<number, Uint8Array>, info?: WriteInfo): Promise<void> {
    const first = info?.first ?? 1;
    if (maps) {
      if (!chain) growTo(maxPixels);
      chain ??= pixelChain(maps, pixelSize);
      chain(picture, universes, first);
    }
    // Highest first, so that the picture grows only once.
    else for (const [universe, slots] of [...universes].reverse()) place(universe, slots, first);
    sequence = updateDdp(packets, picture, sequence);
    // Every picture starts at the first pixel, so any two overlap.
    output.claim(1);
    return output.send(packets);
  }

  function place(universe: number, slots: Uint8Array, first: number): void {
    const start = (universe - 1) * universeSize;
    const end = Math.min(start + universeSize, maxPixels * pixelSize);
    if (end <= start) return leaveOut(universe, `it is past the last pixel, ${maxPixels}`);
    if (end > picture.length) growTo(pixels ?? Math.ceil(end / pixelSize));
    picture.set(slots.subarray(0, end - start), start);
    if (pixelType === 'rgb' && !hasWarnedOfWhite && hasWhitePixels(universe + first - 1, end - start)) {
      hasWarnedOfWhite = true;
      process.emitWarning(`${name} sends RGBW pixels as RGB, which garbles them: use ddp({ host, pixels: wall }).`);
    }
  }

  function growTo(pixelCount: number): void {
    const grown = new Uint8Array(pixelCount * pixelSize);
    grown.set(picture);
    picture = grown;
    packets = createDdp(pixelType, picture.length);
  }

  return { name, ...pacing, open, write, close: output.close };
}
