import { Observable, tap } from 'rxjs';
import { warn } from '../core/check.js';
import { lapShiftOf, noted, notesBelow, type Note } from './links.js';

/** `startAt` for any stream: offers a start time to the animations that it subscribes to. */
export function pinUpstream<T>(source$: Observable<T>, time: number): Observable<T> {
  return new Observable<T>((subscriber) => {
    const start = { origin: time, offset: lapShiftOf(notesBelow(subscriber)) ?? 0 };
    const note: Note = { offer: { start, isPinned: true } };
    const checkTaken = (): void => {
      if (!note.isTaken)
        warn('startAt() found no animation to pin: put it straight after one, or use startAt(time, animation).');
      note.isTaken = true;
    };
    return source$.pipe(noted(note), tap(checkTaken)).subscribe(subscriber);
  });
}
