import type { PixelWiring } from '../core/pixels/pixel-map.js';
import type { UniverseRange } from '../core/universe-range.js';
import { ddpChain } from '../drivers/ddp-chain.js';
import { ddpSender } from '../drivers/ddp-sender.js';
import { ddp, type DdpOptions, type Driver } from '../index.js';
import { faultOfUniverses, pixelsWithin } from './route-pixels.js';
import { say } from './screen.js';

/** The pixels of a command's rig: a new array after each change, and undefined while no show is running. */
export type RigPixels = () => readonly PixelWiring[] | undefined;

/** The options of `ddp` as a query gives them: a bare `pixels` is true. */
export type DdpQuery = Omit<DdpOptions, 'pixels'> & { readonly pixels?: number | true };

/** The driver for `ddp://`. `rigPixels` is absent if the command has no rig. */
export function ddpOutput({ pixels, ...options }: DdpQuery, route: UniverseRange, rigPixels?: RigPixels): Driver {
  if (pixels === true) return endToEnd(options, route, rigPixels);
  const driver = ddp({ ...options, pixels });
  return pixels === undefined && rigPixels ? warningOfGaps(driver, options, route, rigPixels) : driver;
}

function endToEnd(options: DdpOptions, route: UniverseRange, rigPixels?: RigPixels): Driver {
  const sender = ddpSender(options);
  if (!rigPixels) {
    throw new Error(
      `${sender.name} asks for the rig's pixels, but this command has no rig: give their number, as in ?pixels=300, or play a show file with rx-dmx run.`,
    );
  }
  const none = "the rig has no pixels in this output's universes: check the route, and that the show exports its rig.";
  let pixels: readonly PixelWiring[] | undefined;
  const follow = onChange(rigPixels, (all) => (pixels = pixelsWithin(all, route)));
  const notYet: readonly PixelWiring[] = [];
  const present = (): readonly PixelWiring[] => {
    follow();
    return pixels ?? notYet;
  };
  const chain = ddpChain(sender, present, options.pixelType);
  let wasEmpty = false;
  return {
    ...chain,
    // A save may move a strip onto a universe whose levels stand still.
    allUniverses: true,
    open() {
      follow();
      if (pixels?.length === 0) throw new Error(none);
      return chain.open?.();
    },
    write(universes, info) {
      const done = chain.write(universes, info);
      const isEmpty = pixels?.length === 0;
      if (isEmpty && !wasEmpty) say(`rx-dmx: ${sender.name} stays dark, as ${none}`);
      wasEmpty = isEmpty;
      return done;
    },
  };
}

function warningOfGaps(driver: Driver, options: DdpOptions, route: UniverseRange, rigPixels: RigPixels): Driver {
  let fault: string | undefined;
  const follow = onChange(rigPixels, (all) => {
    fault = faultOfUniverses(pixelsWithin(all, route), route.first, options);
    if (!fault) return;
    const remedy = `add ?pixels, as in "ddp://${options.host}?pixels", to send the rig's pixels end to end`;
    say(`rx-dmx: ${driver.name} sends whole universes, which ${fault}: ${remedy}.`);
  });
  return {
    ...driver,
    write(universes, info) {
      if (!fault) follow();
      return driver.write(universes, info);
    },
  };
}

/** A function that calls `listener` if the rig has changed since it was last called. */
function onChange(rigPixels: RigPixels, listener: (all: readonly PixelWiring[]) => void): () => void {
  let known: readonly PixelWiring[] | undefined;
  return () => {
    const all = rigPixels();
    if (all && all !== known) listener((known = all));
  };
}
