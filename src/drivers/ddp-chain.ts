import { checkInteger } from '../core/check.js';
import { isRgbw, MAX_PIXELS, type PixelWiring } from '../core/pixels/pixel-map.js';
import { emitWarning } from '../io/emit-warning.js';
import type { PixelType } from '../protocols/ddp.js';
import type { DdpSender } from './ddp-sender.js';
import type { Driver, WriteInfo } from './driver.js';
import { pixelChain } from './pixel-chain.js';

/**
 * A driver that sends pixels end to end. `pixelsNow` is asked at each write, and gives a new array when they have
 * changed. The write after a change must carry every universe.
 */
export function ddpChain(sender: DdpSender, pixelsNow: () => readonly PixelWiring[], givenType?: PixelType): Driver {
  const { name, pacing, close } = sender;
  let pixels: readonly PixelWiring[] | undefined;
  let pixelType: PixelType = 'rgb';
  let count = 0;
  let picture = new Uint8Array(0);
  let chain: ReturnType<typeof pixelChain> | undefined;
  let hasWarnedOfWhite = false;

  /** Gives the present pixels. If they have changed, it checks them and drops the chain that was made for the old. */
  function readPixels(): readonly PixelWiring[] {
    const now = pixelsNow();
    if (now === pixels) return now;
    count = now.reduce((sum, each) => sum + each.count, 0);
    if (count > 0) checkInteger('pixels of ddp', count, 1, MAX_PIXELS);
    const hasWhite = now.some(({ order }) => isRgbw(order));
    pixelType = givenType ?? (hasWhite ? 'rgbw' : 'rgb');
    if (hasWhite && pixelType === 'rgb' && !hasWarnedOfWhite) {
      hasWarnedOfWhite = true;
      emitWarning(`${name} sends RGBW pixels as RGB, mixing their white: leave out its pixelType to send white.`);
    }
    chain = undefined;
    pixels = now;
    return now;
  }

  function open(): Promise<void> {
    // Nothing of an earlier show may come back; after a fault, the sink writes every universe again.
    chain = undefined;
    picture = new Uint8Array(0);
    return sender.open();
  }

  function write(universes: ReadonlyMap<number, Uint8Array>, info?: WriteInfo): Promise<void> {
    const sentCount = picture.length / pixelType.length;
    const maps = readPixels();
    if (!chain) {
      // The picture never shrinks: a pixel that has left the rig would keep its last colour.
      picture = new Uint8Array(Math.max(count, sentCount) * pixelType.length);
      chain = pixelChain(maps, pixelType.length);
    }
    chain(picture, universes, info?.first ?? 1);
    return sender.send(picture, pixelType);
  }

  // Too many pixels are refused now, and not at the first write.
  readPixels();
  return { name, ...pacing, open, write, close };
}
