import { Observable, type MonoTypeOperatorFunction } from 'rxjs';
import { isDimmerSlot } from '../../core/levels/address.js';
import type { Frame, Picture } from '../../core/levels/frame.js';
import { newStroke, valuesOf, type Stroke } from '../../core/levels/stroke.js';
import { Rework } from '../../playback/rework.js';

/** The master of a show with no rig. Nothing says which channels are intensity, so it scales them all. */
export function masterOfAll(level$: Observable<number>): MonoTypeOperatorFunction<Frame> {
  return (frames$) =>
    new Observable((subscriber) => {
      let level = 1;
      const rework = new Rework(subscriber, (picture) => (level === 1 ? picture : scaled(picture, level)));
      const move = (to: number): void => {
        level = to;
        rework.emitAgain({ isEndState: false });
      };
      subscriber.add(level$.subscribe(move));
      return frames$.subscribe({
        next: (frame) => rework.take(frame),
        error: (error) => subscriber.error(error),
        complete: () => subscriber.complete(),
      });
    });
}

function scaled({ strokes, rest }: Picture, level: number): Picture {
  const scale = (stroke: Stroke): Stroke => {
    const { layout, isImplied } = stroke;
    const values = valuesOf(stroke).map((value, i) => (isDimmerSlot(layout.slots[i]) ? value : value * level));
    return newStroke({ layout, values, isImplied });
  };
  return { rest, strokes: (range) => strokes(range).map(scale) };
}
