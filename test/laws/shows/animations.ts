// Builds an animation from its data. A field that is left out takes its simplest value.
import {
  chase,
  effect,
  hold,
  hsv,
  paintPixels,
  parallel,
  repeat,
  reverse,
  sequence,
  set,
  speed,
  strobe,
  timeline,
  tween,
  yoyo,
  type Animation,
} from 'rx-dmx';
import { levelsOf, rig } from './rig.js';
import { mapValues } from './tree.js';

/** `units` turns milliseconds into the clock's unit, and `options` are those of each timeline. */
export function animationOf(data, units = (millis) => millis, options = {}): Animation {
  const part = (each) => animationOf(each, units, options);
  const { look, duration = 0, period = 100, laps = 1 } = data;
  switch (data.kind) {
    case 'set':
      return set(levelsOf(look));
    case 'tween':
      return tween(levelsOf(look), units(duration), { easing: data.easing, from: data.from && levelsOf(data.from) });
    case 'hold':
      return hold(units(duration));
    case 'strobe':
      return strobe(levelsOf(look), units(period), { laps });
    case 'chase':
      return chase(data.looks.map(levelsOf), units(period), { laps, release: units(period) * (data.tail ?? 0) });
    case 'effect':
      return effect(units(duration), (time) => {
        const share = Math.cos(time / units(150)) ** 2;
        return levelsOf(mapValues(look, (attributes) => swelled(attributes, share)));
      });
    case 'paint':
      return paintPixels(rig.bar, units(duration), (x, _y, time) => hsv(x * 100 + time / units(3)));
    case 'sequence':
      return sequence(data.parts.map(part));
    case 'parallel':
      return parallel(data.parts.map(part));
    case 'repeat':
      return repeat(laps, part(data.of));
    case 'reverse':
      return reverse(part(data.of));
    case 'yoyo':
      return yoyo(part(data.of));
    case 'speed':
      return speed(data.factor ?? 1, part(data.of));
    case 'timeline': {
      const entries = data.entries.map(({ play, at, duration, fade, release }) => ({
        play: play.kind === 'levels' ? levelsOf(play.look) : part(play),
        at: units(at),
        duration: units(duration),
        fade: units(fade),
        release: units(release),
      }));
      return timeline(entries, data.isBare ? {} : options);
    }
    default:
      throw new Error(`There is no animation of the kind '${data.kind}'.`);
  }
}

const swelled = (attributes, share: number) => ({
  ...attributes,
  ...('intensity' in attributes && { intensity: attributes.intensity * share }),
  ...('pan' in attributes && { pan: attributes.pan * share }),
});
