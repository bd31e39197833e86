import { from, Observable, Subject, type OperatorFunction } from 'rxjs';
import { hold, sequence, set, type Frame } from 'rx-dmx';

/** Everything that a synchronous stream emits. An error is thrown. */
export function collect<T>(source$: Observable<T>) {
  const values: T[] = [];
  let failure: { error: unknown } | undefined;
  source$.subscribe({ next: (value) => values.push(value), error: (error) => (failure = { error }) });
  if (failure) throw failure.error;
  return values;
}

/** The frames of a show on a hot clock that gives these ticks. */
export function playOn(ticks: Iterable<number>, show: OperatorFunction<number, Frame>) {
  const clock$ = new Subject<number>();
  const frames: Frame[] = [];
  let failure: { error: unknown } | undefined;
  const playing = show(clock$).subscribe({
    next: (frame) => frames.push(frame),
    error: (error) => (failure = { error }),
  });
  from(ticks).forEach((tick) => clock$.next(tick));
  playing.unsubscribe();
  if (failure) throw failure.error;
  return frames;
}

/** `time:level` of one channel for each frame, with end states in brackets. */
export function trace(frames: Frame[], address: number | string = 1) {
  const short = (value?: number) => (value === undefined ? '-' : Number(value.toFixed(3)));
  return frames
    .map((frame) => [`${short(frame.time)}:${short(frame.get(address))}`, frame.isEndState] as const)
    .map(([text, isEndState]) => (isEndState ? `[${text}]` : text))
    .join(' ');
}

export const endTimes = (frames: Frame[]) => frames.filter((frame) => frame.isEndState).map((frame) => frame.time);

export const ticksUpTo = (end: number, step: number) =>
  Array.from({ length: Math.floor(end / step) + 1 }, (_, i) => i * step);

export const flash = (channel = 1, length = 10) =>
  sequence(set({ [channel]: 255 }), hold(length), set({ [channel]: 0 }));

/** An operator that changes nothing, and subscribes with a plain observer, as a user's own often does. */
export const handWritten = <T>(source$: Observable<T>) =>
  new Observable<T>((subscriber) =>
    source$.subscribe({ next: (value) => subscriber.next(value), complete: () => subscriber.complete() }),
  );
