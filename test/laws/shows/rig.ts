// The lights of the random shows. A look is plain data here: `{ head: { intensity: 1 }, bar: { color: 'red' } }`.
import { defineFixture, group, patch, pixels, type Levels } from 'rx-dmx';
import { headType, ledType, parType, washType } from '../../support/live.js';

const patched = {
  head: headType.at(1),
  par: parType.at(11),
  led: ledType.at(21),
  wash: washType.at(31),
  spot: headType.at('2/1'),
  // Its last pixel is in universe 3.
  bar: pixels({ at: '2/507', width: 3 }),
};
export const rig = patch(patched);

/** The lights of the rig, and one that is not in it. */
export const lights = { ...patched, loose: defineFixture({ name: 'Lamp', channels: ['intensity'] }).at('2/41') };
export const NAMES = Object.keys(lights);

const head = (universe: number) => ({
  pan: `${universe}/1+2`,
  tilt: `${universe}/3`,
  intensity: `${universe}/4`,
  red: `${universe}/5`,
  green: `${universe}/6`,
  blue: `${universe}/7`,
  gobo: `${universe}/8`,
});
const ADDRESSES = {
  head: head(1),
  par: { red: '1/11', green: '1/12', blue: '1/13' },
  led: { red: '1/21+22', green: '1/23+24' },
  wash: { intensity: '1/31' },
  spot: head(2),
  bar: { red: '2/507', green: '2/508', blue: '2/509', red2: '2/510', red3: '3/1', green3: '3/2', blue3: '3/3' },
  loose: { intensity: '2/41' },
};

/** What is read from the wire. `step` is one byte: of a 16-bit pair, its coarse one. */
export const CHANNELS = Object.entries(ADDRESSES).flatMap(([light, addresses]) =>
  Object.entries(addresses).map(([attribute, address]) => {
    const [universe, ...channels] = address.split(/[/+]/).map(Number);
    const step = channels.length > 1 ? 257 : 1;
    return { name: `${light}.${attribute}`, light, attribute, address, universe, channels, step };
  }),
);

/** A group makes one look of many lights. A copy would forget that the wash's dimmer shares its channel. */
export function levelsOf(look): Levels {
  const names = Object.keys(look);
  return names.length === 0 ? {} : group(...names.map((name) => lights[name])).look((_, i) => look[names[i]]);
}

/** Names every attribute of every light. */
export const wholeLook = (intensity: number, color: string, pan: number) => ({
  head: { intensity, color, pan, tilt: pan / 2, gobo: 'open' },
  par: { intensity, color },
  led: { intensity, color },
  wash: { intensity },
  spot: { intensity, color, pan, tilt: pan / 2, gobo: 'open' },
  bar: { intensity, color },
  loose: { intensity },
});
