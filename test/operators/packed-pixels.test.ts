// Colours from `rgb` stay packed on their way to the wire. The same colours as objects take the plain way.
import fc from 'fast-check';
import { Subject, tap, type Observable } from 'rxjs';
import { correctPixels, group, master, mix, paintPixels, patch, pixels, rgb, switchScene, writeTo } from 'rx-dmx';
import type { Color, Frame } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';

const strip = pixels({ at: '1/490', width: 12, order: 'grb', tight: true, position: [0, 0, 0] });
const bar = pixels({ at: '2/100', width: 140, position: [9, 0, 0] });
const lights = group(bar, strip);
const rig = patch({ lights });

type Paint = (layer: number) => ReturnType<typeof paintPixels>;
type Show = (clock$: Observable<number>, paint: Paint, go$: Observable<number>) => Observable<Frame>;
const two = (clock$: Observable<number>, paint: Paint) => [clock$.pipe(paint(0)), clock$.pipe(paint(1))];

const SHOWS: Record<string, Show> = {
  alone: (clock$, paint) => clock$.pipe(paint(0)),
  'in a cross-fade': (clock$, paint, go$) => go$.pipe(switchScene(clock$, paint, { fade: 70 })),
  'by the highest': (clock$, paint) => mix(two(clock$, paint), { rig }).pipe(master(rig, 0.7)),
  'in a sheer layer': (clock$, paint) =>
    mix([clock$.pipe(paint(0)), { source: clock$.pipe(paint(1)), opacity: 0.3 }], { rig }),
  'in a blend of blends': (clock$, paint, go$) =>
    mix([go$.pipe(switchScene(clock$, paint, { fade: 70 })), mix(two(clock$, paint))]),
  corrected: (clock$, paint) => mix(two(clock$, paint)).pipe(correctPixels(lights, { gamma: 2.2 })),
};

/** The bytes of each write, and the levels of each frame, which are read only once the show is over. */
function play(show: Show, seed: number, isPacked: (index: number, time: number) => boolean) {
  const paint: Paint = (layer) =>
    paintPixels(lights, Infinity, (_x, _y, time, index): Color => {
      const [r, g, b] = [1, 2, 3].map((part) => (((seed + layer * 97 + time) * part + index * 331) % 1024) / 1023);
      return isPacked(index, time) ? rgb(r, g, b) : { r, g, b };
    });
  const [frames, writes]: [Frame[], string[]] = [[], []];
  const probe = {
    write: (universes) => void writes.push(JSON.stringify([...universes].map(([n, bytes]) => [n, [...bytes]]))),
  };
  marbles(({ scheduler }) => {
    const [clock$, go$] = [new Subject<number>(), new Subject<number>()];
    const playing = show(clock$, paint, go$)
      .pipe(
        tap((frame) => frames.push(frame)),
        writeTo(probe),
      )
      .subscribe();
    for (let time = 0; time <= 200; time += 25) scheduler.schedule(() => clock$.next(time), time);
    for (const scene of [0, 1]) scheduler.schedule(() => go$.next(scene), scene * 100);
    scheduler.schedule(() => playing.unsubscribe(), 220);
  });
  return { writes, levels: frames.map((frame) => JSON.stringify(frame.toLevels())) };
}

test.each(Object.entries(SHOWS))('packed colours give the levels and bytes of plain ones, %s', (_, show) => {
  fc.assert(
    fc.property(fc.nat(1023), fc.nat(151), (seed, odd) => {
      const plain = play(show, seed, () => false);
      expect(new Set(plain.writes).size).toBeGreaterThan(5);
      expect(play(show, seed, () => true)).toEqual(plain);
      expect(play(show, seed, (index, time) => index !== odd || time !== 50)).toEqual(plain);
    }),
    { numRuns: 3, seed: 1 },
  );
});

test('a function is asked once for each pixel, even in the frame in which it gives its first other colour', () => {
  const asked: number[] = [];
  const clock$ = new Subject<number>();
  const show = paintPixels(strip, Infinity, (_x, _y, time, index) => {
    if (time > 0) asked.push(index);
    return time > 0 && index === 5 ? 'red' : rgb(0, 0, 1);
  });
  clock$.pipe(show).subscribe();
  for (const time of [0, 25]) clock$.next(time);
  expect(asked).toEqual([...Array(12).keys()]);
});
