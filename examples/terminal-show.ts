// Eight lamps fade up in a wave, blink twice and fade out, drawn as level bars.
import { clock, hold, parallel, repeat, sequence, set, terminal, tween, writeTo } from 'rx-dmx';

const lamps = [1, 2, 3, 4, 5, 6, 7, 8];
const wave = parallel(
  lamps.map((lamp) => sequence(hold(lamp * 120), tween({ [lamp]: 255 }, 600, { easing: 'inOutSine' }))),
);
const blink = sequence(set({ '1-8': 40 }), hold(150), set({ '1-8': 255 }), hold(150));

clock()
  .pipe(sequence(set({ '1-8': 0 }), wave, repeat(2, blink), tween({ '1-8': 0 }, 1000)), writeTo(terminal()))
  .subscribe();
