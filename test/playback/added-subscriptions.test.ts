import { describe, expect, test } from '@jest/globals';
import {
  concat,
  connect,
  finalize,
  identity,
  map,
  NEVER,
  Observable,
  pipe,
  share,
  Subject,
  Subscription,
  switchMap,
  tap,
} from 'rxjs';
import { hold, master, repeat, tween, type Frame } from 'rx-dmx';
import { handWritten, playOn, ticksUpTo, trace } from '../support/play.js';

const ticks = ticksUpTo(200, 25);
const addBoth = (parent: Subscription, first: Subscription, second: Subscription) =>
  [first, second].forEach((child) => parent.add(child));

describe.each<[string, (first: Subscription, second: Subscription) => void]>([
  ['first.add(second)', (first, second) => first.add(second)],
  ['second.add(first)', (first, second) => second.add(first)],
  ['each is added to the other', (first, second) => (first.add(second), second.add(first))],
  ['both are added to a Subscription', (first, second) => addBoth(new Subscription(), first, second)],
  ['both are added to a third stream', (first, second) => addBoth(NEVER.pipe(tap({})).subscribe(), first, second)],
])('after %s', (_, tie) => {
  test.each([
    ['nothing', identity],
    ['map', map(identity)],
    ['share', share()],
    ['a master', master({ dimmers: [9] }, 1)],
    ['repeat', pipe(map(identity), repeat(1))],
    ['a hand-written operator', handWritten],
  ])('a concat takes no levels from the other show, where both end in %s', (_, last) => {
    const [clock$, frames] = [new Subject<number>(), [] as Frame[]];
    const first = concat(clock$.pipe(hold(100)), clock$.pipe(tween({ 1: 100 }, 100)))
      .pipe(last)
      .subscribe((frame: Frame) => frames.push(frame));
    // The second show leaves its level early, and stays open, as its end would unsubscribe what was added to it.
    const second = concat(clock$.pipe(tween({ 1: 255 }, 50)), NEVER)
      .pipe(last)
      .subscribe();
    tie(first, second);
    ticks.forEach((time) => clock$.next(time));
    expect(trace(frames.slice(-4))).toBe('125:25 150:50 175:75 [200:100]');
  });
});

test.each([
  ['map', map(identity)],
  ['a master', master({ dimmers: [9] }, 1)],
])('a show that ends in %s takes nothing over from an added subscription whose end starts it', (_, last) => {
  const [clock$, go$, frames] = [new Subject<number>(), new Subject<void>(), [] as Frame[]];
  const first = go$
    .pipe(
      switchMap(() => clock$.pipe(tween({ 1: 20 }, 50))),
      last,
    )
    .subscribe((frame: Frame) => frames.push(frame));
  const cue = finalize(() => go$.next());
  first.add(clock$.pipe(tween({ 1: 255 }, 40), cue).subscribe());
  ticks.forEach((time) => clock$.next(time));
  expect(trace(frames)).toBe('75:0 100:10 [125:20]');
});

describe('the hand-over still goes through', () => {
  const [up, down] = [tween({ 1: 60 }, 60), tween({ 1: 0 }, 60)];
  const exact = /^0:0 25:25 50:50 \[60:60] .*100:20 \[120:0]$/;

  test.each([
    ['straight', identity],
    ['through an observer', handWritten],
  ])('a hand-written concat, whose second stream is subscribed to %s', (_, second) => {
    const show = (clock$: Observable<number>) =>
      new Observable<Frame>((subscriber) =>
        clock$.pipe(up).subscribe({
          next: (frame) => subscriber.next(frame),
          complete: () => clock$.pipe(down, second).subscribe(subscriber),
        }),
      );
    expect(trace(playOn(ticks, show))).toMatch(exact);
  });

  test.each([
    ['two hand-written operators', pipe(handWritten, handWritten)],
    ['connect and a hand-written operator', pipe(connect(map(identity)), handWritten)],
  ])('%s', (_, operator) => {
    expect(trace(playOn(ticks, (clock$) => concat(clock$.pipe(up, operator), clock$.pipe(down, operator))))).toMatch(
      exact,
    );
  });
});

test('the next stream takes no levels from a tween that only moved a master', () => {
  const frames = playOn(ticks, (clock$) => {
    const level$ = clock$.pipe(
      tween({ 1: 255 }, 50),
      map((frame) => frame.get(1)! / 255),
    );
    return concat(clock$.pipe(hold(100), master({ dimmers: [9] }, level$)), clock$.pipe(tween({ 1: 100 }, 100)));
  });
  expect(trace(frames.slice(-2))).toBe('175:75 [200:100]');
});
