// A play in seven cues: npx rx-dmx run examples/theatre.ts --page --state state.json -o preview
import { button, defineDesk, defineFixture, effect, flicker, group, patch, sequence, set, tween } from 'rx-dmx';

const fresnel = defineFixture({ name: 'Fresnel', channels: ['intensity'] });
const led = defineFixture({ name: 'Cyc', channels: ['red', 'green', 'blue'] });
const mover = defineFixture({ name: 'Spot', channels: ['pan', 'tilt', 'intensity', 'red', 'green', 'blue'] });

export const rig = patch({
  house: fresnel.at(1),
  front: group(fresnel.at(2), fresnel.at(3), fresnel.at(4)),
  hearth: fresnel.at(5),
  sky: group(led.at(11), led.at(14), led.at(17)),
  spot: mover.at(21),
});
const { house, front, hearth, sky, spot } = rig;

const dusk = { ...house.look({ intensity: 0 }), ...sky.look({ color: 'coral', intensity: 0.7 }) };
const night = sky.look({ color: 'navy', intensity: 0.4 });
const flame = flicker(120);
const fire = effect(Infinity, (time) => hearth.look({ intensity: 0.3 + 0.4 * flame(time) }));
const lightning = sequence(set(sky.look({ color: 'white', intensity: 1 })), tween(night, 600));
const ghost = spot.look({ pan: 60, tilt: 30, color: 'lightcyan', intensity: 1 });

export const desk = defineDesk({
  controls: { go: button({ note: 60 }) },
  // The spot finds the ghost while it is still dark.
  moveInBlack: true,
  cues: [
    { number: 1, name: 'Walk in', levels: house.look({ intensity: 0.8 }), fadeIn: 2000 },
    { number: 2, name: 'Dusk', levels: { ...dusk, ...front.look({ intensity: 0.8 }) }, fadeIn: 5000, fadeOut: 3000 },
    {
      number: 3,
      name: 'Night falls',
      levels: { ...night, ...front.look({ intensity: 0.3 }) },
      fadeIn: 8000,
      follow: 0,
    },
    { number: 3.5, name: 'The fire is lit', levels: fire, fadeIn: 2000 },
    { number: 4, name: 'Lightning', levels: lightning },
    {
      number: 5,
      name: 'The ghost',
      levels: { ...ghost, ...front.look({ intensity: 0 }) },
      fadeIn: 3000,
      delayOut: 2000,
    },
    { number: 6, name: 'Curtain', levels: group(hearth, sky, spot).look({ intensity: 0 }), fadeOut: 4000 },
  ],
});
