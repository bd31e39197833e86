// A frame costs in proportion to what moves in it. Speed is not timed here: what is counted is the universes that a sink
// paints again, which it does wherever anything before it has worked out new levels.
import { describe, expect, test } from '@jest/globals';
import { Subject } from 'rxjs';
import {
  correctPixels,
  cueList,
  dimmerCurve,
  effect,
  envelope,
  fadeTo,
  hold,
  master,
  mix,
  patch,
  pixels,
  switchScene,
  timeline,
  tween,
} from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { recipeOf } from '../../src/core/levels/frame.js';
import { Stage } from '../../src/sinks/stage.js';
import { ReceivedFrames } from '../../src/sources/received-frames.js';
import { headType } from '../support/live.js';

const rig = patch({ head: headType.at(1), wall: pixels({ at: '2/1', width: 1000 }) });
const wash = rig.wall.look({ color: 'navy', intensity: 0.5 });
const swell = effect(Infinity, (time) => rig.head.look({ intensity: time / 1000 }));

/** The real universes that are painted from the fifth tick on. `act` is called after each tick. */
function paintedBy(show, act: (tick: number) => unknown = () => 0) {
  const [clock$, stage, painted] = [new Subject<number>(), new Stage(fail), new Set<number>()];
  marbles(({ scheduler }) => {
    const playing = show(clock$).subscribe({ next: (frame) => stage.add(recipeOf(frame)), error: fail });
    for (let tick = 0; tick < 20; tick++) {
      scheduler.schedule(() => {
        clock$.next(tick * 25);
        act(tick);
      }, tick * 25);
      scheduler.schedule(
        () => {
          const touched = stage.takeTouched();
          if (tick >= 5) for (const { number } of touched) painted.add(number % 65_536);
        },
        tick * 25 + 1,
      );
    }
    scheduler.schedule(() => playing.unsubscribe(), 500);
  });
  return [...painted];
}

function fail(error) {
  throw error;
}

describe.each([
  ['no rig', {}],
  ['a rig', { rig }],
])('with %s, a wall that stands still is left alone', (_, options) => {
  test.each(['highest', 'latest', 'priority'])('beside a sheer layer, by %s', (by) => {
    const layers = (clock$) => [
      { source: wash },
      { source: wash, opacity: 0.5 },
      { source: clock$.pipe(swell), opacity: 0.5 },
    ];
    expect(paintedBy((clock$) => mix(layers(clock$), { by, ...options }))).toEqual([1]);
  });

  test('under a master, a curve and a correction', () => {
    const last = [master(rig, 0.8), dimmerCurve(rig, 'inQuad'), correctPixels(rig.wall, { gamma: 2.2, maxAmps: 1 })];
    expect(paintedBy((clock$) => mix([{ source: wash }, clock$.pipe(swell)], options).pipe(...last))).toEqual([1]);
  });

  test.each([
    ['plain', (i) => rig.head.look({ intensity: i / 10 })],
    ['with an effect among them', (i) => (i === 2 ? swell : rig.head.look({ pan: i }))],
  ])('by cues on one lamp: %s', (_, levelsOf) => {
    const go$ = new Subject();
    const cues = [{ levels: wash }, ...[1, 2, 3, 4, 5].map((i) => ({ levels: levelsOf(i), fadeIn: 60 }))];
    const go = (tick) => tick % 3 === 0 && go$.next('go');
    expect(paintedBy((clock$) => go$.pipe(cueList(clock$, cues, options)), go)).toEqual([1]);
  });

  test('by the hits of a timeline', () => {
    const hits = [150, 250, 350].map((at) => ({ at, play: tween(rig.head.look({ intensity: 1 }), 30), release: 40 }));
    expect(paintedBy(timeline([{ play: wash }, ...hits, { play: hold(Infinity) }], options))).toEqual([1]);
  });

  test('by scenes in another layer', () => {
    const scene$ = new Subject<number>();
    const scenes = (clock$) => scene$.pipe(switchScene(clock$, (tick) => rig.head.look({ pan: tick }), { fade: 60 }));
    const choose = (tick) => tick % 4 === 0 && scene$.next(tick);
    expect(paintedBy((clock$) => mix([{ source: wash }, scenes(clock$)], options), choose)).toEqual([1]);
  });

  test('by other notes, while its own is held', () => {
    const keys$ = new Subject();
    const notes = (clock$) =>
      keys$.pipe(envelope(clock$, ({ note }) => (note ? { [note]: 255 } : wash), { attack: 50, release: 50 }));
    const play = (tick) =>
      keys$.next({
        type: tick % 4 === 2 ? 'noteOff' : 'noteOn',
        channel: 1,
        note: tick === 0 ? 0 : 1 + Math.floor(tick / 4),
        velocity: 127,
      });
    expect(paintedBy((clock$) => mix([notes(clock$)], options), play)).toEqual([1]);
  });

  test.each([
    ['in a mix', (desk$, clock$) => mix([desk$, clock$.pipe(swell)], { by: 'latest', ...options })],
    ['through fadeTo', (desk$, clock$) => desk$.pipe(fadeTo(clock$, 25, options))],
  ])("by a desk's packets for another universe, %s", (_, show) => {
    const [desk$, frames] = [new Subject(), new ReceivedFrames()];
    const send = (tick) => {
      for (const universe of tick === 0 ? [1, 2, 3] : [1]) frames.set(universe, new Uint8Array(512).fill(9 + tick));
      desk$.next(frames.take(tick * 25));
    };
    expect(paintedBy((clock$) => show(desk$, clock$), send)).toEqual([1]);
  });
});
