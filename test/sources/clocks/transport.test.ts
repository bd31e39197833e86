import { expect, test } from '@jest/globals';
import { map, of, take, type Observable } from 'rxjs';
import { beatClock, clock, hold, repeat, sequence, throttleToFps, transport, tween, writeTo, type Frame } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';
import { flash } from '../../support/play.js';

function gather<T>(make: Parameters<typeof marbles<Observable<T>>>[0]) {
  const values: T[] = [];
  marbles((helpers) => make(helpers).subscribe((value) => values.push(value)));
  return values;
}

test('a transport plays, pauses, seeks and changes its rate, and only a seek jumps', () => {
  const states: string[] = [];
  const positions = gather<number>(({ scheduler }) => {
    const song = transport({ fps: 10 });
    song.state$.subscribe(({ isPlaying, position, rate }) => states.push(`${isPlaying} ${position} ${rate}`));
    scheduler.schedule(song.play, 150);
    scheduler.schedule(() => song.setRate(2), 350);
    scheduler.schedule(song.pause, 450);
    scheduler.schedule(() => song.seek(40), 650);
    return song.pipe(take(8));
  });
  expect(positions).toEqual([0, 0, 50, 150, 300, 400, 400, 40]);
  expect(states).toEqual(['false 0 1', 'true 0 1', 'true 200 2', 'false 400 2', 'false 40 2']);
});

test('a transport runs on while nobody listens', () => {
  const song = marbles(({ scheduler }) => {
    const song = transport({ scheduler });
    song.play();
    scheduler.schedule(() => {}, 700);
    return song;
  });
  expect(song.state).toEqual({ isPlaying: true, position: 700, rate: 1 });
});

test('a change of tempo never jumps the beat', () => {
  const beats = gather<number>(({ cold }) => beatClock({ bpm: cold('750ms a', { a: 60 }), fps: 2 }).pipe(take(4)));
  expect(beats).toEqual([0, 1, 1.75, 2.25]);
});

test('a tween of 4 lasts a bar', () => {
  marbles(({ expectFrames }) => {
    const bar$ = beatClock({ bpm: 120, fps: 1 }).pipe(tween({ 1: 100 }, 4));
    expectFrames(bar$).toBe('a 999ms b 999ms (C|)', { a: { 1: 0 }, b: { 1: 50 }, C: { 1: 100 } });
  });
});

test('thirds of a beat do not drift in an hour', () => {
  const frames = gather<Frame>(() => beatClock({ bpm: 128, fps: 4 }).pipe(hold(1 / 3), repeat(3 * 128 * 60)));
  const ends = frames.filter((frame) => frame.isEndState);
  expect(ends).toHaveLength(3 * 128 * 60);
  expect(Math.max(...ends.map(({ time }, i) => Math.abs(time - (i + 1) / 3)))).toBeLessThan(1e-11);
});

test('throttleToFps and sinks write the same in beats, at double rate and in milliseconds', () => {
  const wire = (makeClock: () => Observable<number>, beat: number) => {
    const driver = recordingDriver({ maxFps: 44 });
    const show = sequence(tween({ 1: 201 }, 2 * beat), flash(2, beat / 50), tween({ 1: 0 }, beat));
    marbles(() =>
      makeClock()
        .pipe(
          show,
          map((frame) => frame),
          throttleToFps(15),
          writeTo(driver),
        )
        .subscribe(),
    );
    return driver.history('1+2');
  };
  const doubled = () => {
    const song = transport();
    song.setRate(2);
    song.play();
    return song;
  };
  const inMilliseconds = wire(clock, 500);
  expect(inMilliseconds.length).toBeGreaterThan(20);
  expect(wire(beatClock, 1)).toEqual(inMilliseconds);
  expect(wire(doubled, 1000)).toEqual(inMilliseconds);
});

test('end states fold after a real second, not after a thousand beats', () => {
  const frames = gather<Frame>(({ scheduler }) => {
    const beats = beatClock({ bpm: 120 });
    scheduler.schedule(() => beats.seek(500), 1);
    return beats.pipe(hold(1), repeat(500));
  });
  expect(frames.map(({ time }) => time)).toEqual([0, 498, 499, 500]);
});

test('a bad tempo, rate or position is refused', () => {
  expect(() => beatClock({ bpm: 0 })).toThrow('bpm of a beat clock is 0');
  expect(() => transport().setRate(-1)).toThrow('rate of a transport is -1');
  expect(() => transport().seek(NaN)).toThrow('is NaN');
  return expect(beatClock({ bpm: of(NaN) }).forEach(() => {})).rejects.toThrow('is NaN');
});
