import { Subject } from 'rxjs';
import { correctPixels, paintPictures, pixels } from 'rx-dmx';
import { picker, range } from './numbers.js';
import type { Show } from './show.js';
import { PIXELS_IN_A_UNIVERSE } from './stage.js';

const GAMMA = 2.2;
const CHANNEL_AMPS = 0.02;
/** `pixels` takes at most 500,000. */
const LONGEST_SIDE = 704;

/** Noise as video on a serpentine wall of 256 by 256 pixels times `size`, with a gamma and a limit of current. */
export function videoWall(size: number): Show {
  const side = Math.min(Math.round(256 * Math.sqrt(size)), LONGEST_SIDE);
  const count = side * side;
  const maxAmps = count / 100;
  const wall = pixels({ at: 1, width: side, height: side, serpentine: true });
  const pick = picker(3);
  const film = range(4, () => Uint8Array.from({ length: count * 3 }, () => pick(256)));
  const film$ = new Subject<Uint8Array>();

  const bent = Float64Array.from({ length: 256 }, (_, byte) => (byte / 255) ** GAMMA * 255);
  const corrected = new Uint8Array(256);
  const placeInPicture = Int32Array.from({ length: count }, (_, pixel) => {
    const [x, y] = [pixel % side, Math.floor(pixel / side)];
    return 3 * (y * side + (y % 2 ? side - 1 - x : x));
  });

  return {
    channels: Math.ceil(count / PIXELS_IN_A_UNIVERSE) * 512,
    frames: 80,
    build: () =>
      film$.pipe(
        paintPictures(wall, { width: side, height: side, format: 'rgb' }),
        correctPixels(wall, { gamma: GAMMA, maxAmps }),
      ),
    act: (frame) => film$.next(film[frame % film.length]),
    hand(frame, bytes) {
      const picture = film[frame % film.length];
      let sum = 0;
      for (let i = 0; i < picture.length; i++) sum += bent[picture[i]];
      const scale = Math.min(1, ((maxAmps / CHANNEL_AMPS) * 255) / sum);
      for (let byte = 0; byte < 256; byte++) corrected[byte] = bent[byte] * scale + 1e-9;
      // The last two channels of each universe are skipped. Each holds 170 pixels.
      for (let pixel = 0, to = 0; pixel < count; pixel++, to += pixel % 170 ? 3 : 5) {
        const from = placeInPicture[pixel];
        bytes[to] = corrected[picture[from]];
        bytes[to + 1] = corrected[picture[from + 1]];
        bytes[to + 2] = corrected[picture[from + 2]];
      }
    },
  };
}
