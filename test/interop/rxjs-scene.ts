// A user's program. It plays the shows that its arguments name, and prints whether each came out right.
import {
  concat,
  concatMap,
  finalize,
  map,
  merge,
  Observable,
  of,
  repeat as rxRepeat,
  share,
  shareReplay,
  Subject,
} from 'rxjs';
import { defineFixture, hold, master, mix, patch, repeat, startAt, tween, type Frame } from '../../src/browser.js';

const clock$ = new Subject<number>();
const [up$, down$] = [clock$.pipe(tween({ 1: 60 }, 60)), clock$.pipe(tween({ 1: 0 }, 60))];
const same = map((frame: Frame) => frame);
const handWritten = (source$: Observable<Frame>) =>
  new Observable<Frame>((subscriber) =>
    source$.subscribe({ next: (frame) => subscriber.next(frame), complete: () => subscriber.complete() }),
  );
const rig = patch({ head: defineFixture({ name: 'Head', channels: ['pan'] }).at(1) });
const hold$ = clock$.pipe(hold(60));

/** Each show, and the level of channel 1 at 100 ms. */
const shows: Record<string, [() => Observable<Frame>, number]> = {
  concat: [() => concat(up$, down$), 20],
  concatMap: [() => of(up$, down$).pipe(concatMap((show$) => show$.pipe(same))), 20],
  merge: [() => concat(merge(up$, hold$), down$), 20],
  master: [() => concat(up$.pipe(master({ dimmers: [9] }, 1)), down$), 20],
  repeat: [() => clock$.pipe(tween({ 1: 60 }, 60, { from: { 1: 0 } }), same, repeat(2)), 40],
  "RxJS's repeat": [() => clock$.pipe(tween({ 1: 60 }, 60, { from: { 1: 0 } }), rxRepeat(2)), 40],
  startAt: [() => up$.pipe(share(), startAt(80)), 20],
  'a shared first stream': [() => concat(up$.pipe(share()), down$), 20],
  'a shared second stream': [() => concat(up$, down$.pipe(shareReplay(1))), 20],
  'a shared layer': [() => mix([clock$.pipe(tween({ 1: 0 }, 500), share())], { rig }), 102],
  'a layer': [() => mix([clock$.pipe(tween({ 1: 0 }, 500), same)], { rig }), 102],
  'a hand-written operator on the first stream': [() => concat(up$.pipe(handWritten), down$), 20],
  'a hand-written operator on the second stream': [() => concat(up$, down$.pipe(handWritten)), 20],
  'a show cued by the end of another': [
    () =>
      up$.pipe(
        same,
        finalize(() => hold$.pipe(same).subscribe()),
      ),
    60,
  ],
};

const results = process.argv.slice(2).map((name) => {
  const [show, right] = shows[name];
  let level: number | undefined;
  const playing = show().subscribe((frame) => (level = frame.get(1)));
  [0, 25, 50, 75, 100].forEach((time) => clock$.next(time));
  playing.unsubscribe();
  return level === right;
});
console.log(JSON.stringify(results));
