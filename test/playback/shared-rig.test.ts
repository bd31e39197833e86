import { describe, expect, test } from '@jest/globals';
import {
  concat,
  connect,
  connectable,
  defer,
  identity,
  map,
  merge,
  of,
  pipe,
  share,
  shareReplay,
  Subject,
  take,
  type Observable,
} from 'rxjs';
import { fadeTo, hold, mapLevels, mix, repeat, startAt, switchScene, trigger, tween, type Frame } from 'rx-dmx';
import { rig } from '../support/live.js';
import { playOn } from '../support/play.js';

type Clock = Observable<number>;

const move = tween({ 3: 228 }, 100);
/** The head's tilt half way through the move. Its home is the centre, 127.5. */
const [FROM_HOME, FROM_ZERO] = [177.75, 114];
const tiltIn = (show: (clock$: Clock) => Observable<Frame>) => playOn([0, 50], show).at(-1)!.get(3);
const inMix = (_: Clock, layer$: Observable<Frame>) => mix([layer$], { rig });
const asScene = (clock$: Clock, scene$: Observable<Frame>) => of(1).pipe(switchScene(clock$, () => scene$, { rig }));

describe.each([
  ['a layer', inMix],
  ['a scene', asScene],
])('%s fades from home', (_, place) => {
  test.each([
    ['share', share()],
    ['shareReplay', shareReplay(1)],
    ['two shares', pipe(share(), map(identity), share())],
    ['connect', connect(identity)],
    ['share and repeat', pipe(share(), repeat(2))],
    ['repeat and share', pipe(map(identity), repeat(2), share())],
    ['share and startAt', pipe(share(), startAt(0))],
  ])('behind %s', (_, shared) => {
    expect(tiltIn((clock$) => place(clock$, clock$.pipe(move, shared)))).toBe(FROM_HOME);
  });

  test.each([
    ['fadeTo', (clock$) => of({ 3: 228 }).pipe(fadeTo(clock$, 100))],
    ['trigger', (clock$) => of(1).pipe(trigger(clock$, () => move))],
    ['a mix', (clock$) => mix([clock$.pipe(move)])],
    ['a mix of shared layers', (clock$) => mix([clock$.pipe(move, share())])],
    ['a concat of shared streams', (clock$) => concat(clock$.pipe(hold(0), share()), clock$.pipe(move, share()))],
  ])('if it is %s that is shared', (_, stream) => {
    expect(tiltIn((clock$) => place(clock$, stream(clock$).pipe(share())))).toBe(FROM_HOME);
  });
});

test('a layer that comes through a Subject fades from home', () => {
  const show = (clock$: Clock) => {
    const layer$ = connectable(clock$.pipe(move));
    layer$.connect();
    return mix([layer$], { rig });
  };
  expect(tiltIn(show)).toBe(FROM_HOME);
});

test('a shared scene fades from home though a meter subscribed first, if it has had no tick yet', () => {
  const [clock$, cues$, frames] = [new Subject<number>(), new Subject<number>(), [] as Frame[]];
  const scene$ = clock$.pipe(move, share());
  cues$.pipe(switchScene(clock$, () => scene$, { rig })).subscribe((frame) => frames.push(frame));
  clock$.next(0);
  scene$.subscribe();
  cues$.next(1);
  [25, 75].forEach((time) => clock$.next(time));
  expect(frames.at(-1)!.get(3)).toBe(FROM_HOME);
});

test('a shared layer fades from home though a meter subscribed first', () => {
  const show = (clock$: Clock) => {
    const layer$ = clock$.pipe(move, share());
    layer$.subscribe();
    return mix([layer$], { rig });
  };
  expect(tiltIn(show)).toBe(FROM_HOME);
});

test('a shared layer that joins a running mix fades from home', () => {
  const layers = (clock$: Clock) =>
    clock$.pipe(
      take(1),
      map(() => clock$.pipe(move, share())),
    );
  const frames = playOn([-25, 0, 50], (clock$) => mix(layers(clock$), { rig }));
  expect(frames.at(-1)!.get(3)).toBe(FROM_HOME);
});

describe('the rig of a mix does not reach', () => {
  test('a stream beside it, behind the same share', () => {
    const show = (clock$: Clock) => merge(mix([clock$.pipe(hold(0))], { rig }), clock$.pipe(move)).pipe(share());
    expect(tiltIn(show)).toBe(FROM_ZERO);
  });

  test('a show that a layer starts on the side', () => {
    let tilt: number | undefined;
    function aside(clock$: Clock) {
      clock$.pipe(move).subscribe((frame) => (tilt = frame.get(3)));
      return of({ 1: 1 });
    }
    playOn([0, 50], (clock$) => mix([defer(() => aside(clock$))], { rig }));
    expect(tilt).toBe(FROM_ZERO);
  });

  test('a shared stream whose channels mapLevels may move', () => {
    expect(tiltIn((clock$) => mix([clock$.pipe(move, share(), mapLevels(identity))], { rig }))).toBe(FROM_ZERO);
  });
});
