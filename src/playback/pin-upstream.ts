import { Observable, tap } from 'rxjs';
import { warn } from '../core/check.js';
import { lapShiftOf, tagged, tagsBelow, type Tag } from './links.js';

/** `startAt` for any stream: offers a start time to the animations that it subscribes to. */
export function pinUpstream<T>(source$: Observable<T>, time: number): Observable<T> {
  return new Observable<T>((subscriber) => {
    const start = { origin: time, offset: lapShiftOf(tagsBelow(subscriber)) ?? 0 };
    const tag: Tag = { offer: { start, isPinned: true } };
    const checkTaken = (): void => {
      if (!tag.isTaken)
        warn('startAt() found no animation to pin: put it straight after one, or use startAt(time, animation).');
      tag.isTaken = true;
    };
    return source$.pipe(tagged(tag), tap(checkTaken)).subscribe(subscriber);
  });
}
