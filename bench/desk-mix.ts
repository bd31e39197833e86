import {
  artnetInput,
  clock,
  defineFixture,
  group,
  mix,
  nullDriver,
  patch,
  repeat,
  tween,
  writeTo,
  yoyo,
  type ArtnetInputOptions,
} from 'rx-dmx';
import { FPS } from './protocol.js';

const PARS_IN_A_UNIVERSE = 128;
const par = defineFixture({ name: 'Par', channels: ['intensity', 'red', 'green', 'blue'] });

/** Mixes a desk's Art-Net over a show that fades pars on every channel of the same universes. */
export function mixDesk(input: ArtnetInputOptions & { count: number }, hasRig: boolean): void {
  const pars = group(
    ...Array.from({ length: input.count * PARS_IN_A_UNIVERSE }, (_, i) =>
      par.at(`${1 + Math.floor(i / PARS_IN_A_UNIVERSE)}/${1 + (i % PARS_IN_A_UNIVERSE) * 4}`),
    ),
  );
  const swell = yoyo(tween(pars.look({ intensity: 1, color: '#ffc080' }), 1500));
  const show$ = clock({ fps: FPS }).pipe(repeat(Infinity, swell));
  mix([show$, artnetInput(input)], hasRig ? { rig: patch({ pars }) } : { by: 'latest' })
    .pipe(writeTo(nullDriver({ maxFps: 44 })))
    .subscribe();
}
