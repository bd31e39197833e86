import { expect, test } from '@jest/globals';
import { concat, merge, NEVER, of } from 'rxjs';
import { clock, hold, mapLevels, mix, sequence, switchScene, tween } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { events, onWire, rig, warningsOf } from '../support/live.js';
import { collect, flash } from '../support/play.js';

test('mapLevels keeps times and end states, and is told the time', () => {
  marbles(({ frames, expectFrames }) => {
    const mapped$ = frames('a-B|', { a: { 1: 10 }, B: { 1: 20 } }).pipe(
      mapLevels((levels, time) => ({ 2: levels[1] * 20 + time })),
    );
    expectFrames(mapped$).toBe('a-B|', { a: { 2: 200 }, B: { 2: 255 } });
  });
});

test('a flash that is moved to another channel reaches the wire', () => {
  const show = sequence(hold(105), flash(1, 10), hold(100));
  expect(
    onWire(300, () =>
      clock().pipe(
        show,
        mapLevels((levels) => ({ 2: levels[1] ?? 0 })),
      ),
    ).all(2),
  ).toEqual([0, 255, 0]);
});

test('what the function leaves alone stays a pair, a wheel, at rest, or on its way out', () => {
  const parked = mapLevels((levels) => ({ ...levels, 50: 9 }));
  const half = mix([{ source: concat(of({ '1+2': 0x0100, 'snap:3': 40 }).pipe(parked), NEVER), opacity: 0.5 }]);
  expect(collect(half).at(-1)!.toLevels()).toEqual({ 1: 0, 2: 128, 3: 40, 50: 4.5 });

  const scenes$ = () =>
    events([0, { 40: 200 }], [101, undefined]).pipe(
      switchScene(clock(), (scene) => scene, { rig, fade: (scene) => (scene ? 0 : 1000) }),
      parked,
    );
  const wire = onWire(1500, () => mix([{ source: { 3: 7, 40: 100 } }, scenes$()], { by: 'priority' }));
  expect([wire.all(3), wire.over(40, 50, 600, 1200), wire.at(50, 1200)]).toEqual([[7], [200, 150, 100], 9]);
});

test('a channel that the function stops giving is let go, and merged streams keep theirs', () => {
  const wire = onWire(300, () =>
    merge(clock().pipe(tween({ 1: 200 }, 200)), of({ 3: 5 })).pipe(
      mapLevels((levels) => (levels[1] > 100 ? {} : levels)),
    ),
  );
  expect([wire.over(1, 100, 200), wire.all(3)]).toEqual([[100, 0], [5]]);
});

test('a bad value costs its channel that frame, with one warning', () => {
  const warnings = warningsOf(() => {
    const wire = onWire(200, () =>
      clock().pipe(
        tween({ 1: 4 }, 100),
        mapLevels((levels) => ({ 1: levels[1] % 2 ? NaN : levels[1] })),
      ),
    );
    expect(wire.all(1)).toEqual([0, 2, 4]);
  });
  expect(warnings).toHaveLength(1);
});
