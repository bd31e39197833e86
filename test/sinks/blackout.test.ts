import { describe, expect, test } from '@jest/globals';
import { NEVER, type Observable } from 'rxjs';
import {
  blackout,
  clock,
  correctPixels,
  createSink,
  mix,
  patch,
  pixels,
  strobe,
  switchScene,
  throttleToFps,
} from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { events, rig } from '../support/live.js';

const wall = patch({ bar: pixels({ at: 1, width: 1 }) });

/** The writes of a channel to a device that takes 40 ms for each. */
function slowWrites(show: () => Observable<never>, channel = 1) {
  const driver = recordingDriver({ writeTime: 40 });
  marbles(({ scheduler }) => {
    const stage = createSink(driver);
    const playing = show().subscribe(stage);
    scheduler.schedule(() => (playing.unsubscribe(), stage.close()), 1000);
  });
  return driver.history(channel);
}

describe('no write that begins after a blackout is lit,', () => {
  const lamp = (on$) => clock().pipe(strobe({ 1: 255 }, 60), blackout({ dimmers: [1] }, on$));
  const pixel = (on$) => clock().pipe(strobe(wall.bar.look({ color: 'red' }), 60), blackout(wall, on$));

  test.each([
    ['on a dimmer', lamp],
    ['on pixels', pixel],
    ['behind correctPixels', (on$) => pixel(on$).pipe(correctPixels(wall.bar, { gamma: 2.2 }))],
    ['behind a throttle', (on$) => lamp(on$).pipe(throttleToFps(20))],
    ['in a layer', (on$) => mix([pixel(on$), clock().pipe(strobe({ 9: 255 }, 70))])],
    ['in a scene', (on$) => events([0, 0]).pipe(switchScene(clock(), () => lamp(on$)))],
  ])('%s', (_, show) => {
    for (let pressed = 500; pressed < 600; pressed += 7) {
      const lit = slowWrites(() => show(events([pressed, true]))).filter(([, level]) => level > 0);
      expect(lit).not.toEqual([]);
      expect(lit.filter(([time]) => time > pressed)).toEqual([]);
    }
  });
});

test('a blackout leaves the waiting flashes of other lights, and of other layers, alone', () => {
  const flashes = (show) =>
    slowWrites(show, 2).filter(([, level], i, all) => level > 0 && all[i - 1]?.[1] !== level).length;
  for (let pressed = 200; pressed < 300; pressed += 9) {
    const flashing$ = () => clock().pipe(strobe({ 1: 255, 2: 255 }, 110, { flash: 5, laps: 6 }));
    const idle$ = () => events([0, { 9: 1 }]).pipe(blackout({ dimmers: ['1-9'] }, events([pressed, true])));
    expect(flashes(() => flashing$().pipe(blackout({ dimmers: [1] }, events([pressed, true]))))).toBe(6);
    expect(flashes(() => mix([flashing$(), idle$()]))).toBe(6);
  }
});

describe('blackoutOnClose, given a rig,', () => {
  const lit = { color: 'red', intensity: 1 };

  test('darkens every kind of dimmer, and leaves heads, colours and other channels where they are', () => {
    const driver = recordingDriver();
    marbles(({ scheduler }) => {
      const stage = createSink(driver, { blackoutOnClose: rig });
      stage.next({ ...rig.head.look({ ...lit, pan: 0 }), ...rig.par.look({ color: 'red' }), 31: 247, 40: 9 });
      scheduler.schedule(() => stage.close(), 100);
    });
    const ends = [1, 4, 5, 11, 31, 40].map((channel) => driver.history(channel).map(([, level]) => level));
    expect(ends.map((levels) => [levels[0], levels.at(-1)])).toEqual([
      [128, 128],
      [255, 0],
      [255, 255],
      [255, 0],
      [247, 0],
      [9, 9],
    ]);
  });

  test('sends no universe that the show never did', () => {
    const driver = recordingDriver();
    marbles(() => {
      const stage = createSink(driver, { blackoutOnClose: { dimmers: [1, '2/1', 'dim:3/1'] } });
      stage.next({ 1: 9 });
      stage.close();
    });
    expect(driver.writes.map(({ universes }) => [...universes.keys()])).toEqual([[1], [1]]);
  });

  test('is refused if it is no rig', () => {
    expect(() => createSink(recordingDriver(), { blackoutOnClose: NEVER as never })).toThrow(
      'use true or false, or a rig',
    );
  });
});
