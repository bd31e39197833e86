import { concatAll, Observable, takeWhile, type OperatorFunction, type Subscriber, type TeardownLogic } from 'rxjs';
import { check, checkOptions } from '../../core/check.js';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { describeTick } from '../../time/tick.js';
import type { MidiFile } from '../../formats/midi/file.js';
import { createFilePlayer } from '../../formats/midi/file-player.js';
import { timebase, type Cancel } from '../../time/timebase.js';

/** Options of `playMidi`. */
export interface PlayMidiOptions {
  /** The clock's time at which the file begins. Default: its first tick. Give 0 for a transport. */
  readonly start?: number;
  /**
   * What the clock counts. With 'beats' it sets the tempo, and the file's own is ignored.
   * Default: beats on `beatClock` and `followMidiClock`, else ms.
   */
  readonly unit?: 'ms' | 'beats';
}

/** Real milliseconds of ticks at one position, or of no ticks, after which the clock has stopped. */
const STILL_MILLIS = 250;
const SILENT_MILLIS = 1500;
/** A loop's first tick comes a little after the top. Within so many seconds, the downbeat is still played. */
const LOOP_SECONDS = 0.1;

/**
 * Plays a file against a clock: each event once, with the clock's time at which it was due. When the clock goes back
 * or leaps over a second ahead, notes and pedals are let go and controllers take their values at the new place.
 * They are also let go when the clock stops, ends or fails, and at the end of the file, where this completes.
 *
 * ```text
 * clock     0----10----20----30----40
 * playMidi  -----on----------(off|)     a note from 5 to 25
 * ```
 *
 * @example
 * clock().pipe(playMidi(readMidiFile(bytes)));
 */
export function playMidi(file: MidiFile, options: PlayMidiOptions = {}): OperatorFunction<number, MidiEvent> {
  check(Array.isArray(file?.events), 'file given to playMidi', file, 'what readMidiFile returns');
  checkOptions('playMidi', options, ['start', 'unit']);
  const { start, unit } = options;
  check(start === undefined || Number.isFinite(start), 'start of playMidi', start, 'a finite number');
  check(unit === undefined || unit === 'ms' || unit === 'beats', 'unit of playMidi', unit, "'ms' or 'beats'");
  // concatAll keeps the order when a subscriber answers an event by moving the clock.
  return (clock$) =>
    new Observable<MidiEvent[]>((batches) => followClock(clock$, file, { start, unit }, batches)).pipe(concatAll());
}

function followClock(
  clock$: Observable<number>,
  file: MidiFile,
  { start, unit }: PlayMidiOptions,
  batches: Subscriber<MidiEvent[]>,
): TeardownLogic {
  const real = timebase();
  let isInBeats = unit && unit === 'beats';
  let origin = start ?? NaN;
  const player = createFilePlayer(file.events, (event) => origin + (isInBeats ? event.beat : event.time));
  const end = (): number => origin + (isInBeats ? file.beats : file.duration);
  let last = -Infinity;
  let movedAt = 0;
  let isStopped = false;
  let cancelWatch: Cancel | undefined;

  function stop(): MidiEvent[] {
    isStopped = true;
    return player.release(last);
  }

  function moveTo(time: number): MidiEvent[] {
    if (Number.isNaN(origin)) origin = time;
    const tick = describeTick(time);
    const { second, isInBeats: isBeatClock = false } = tick;
    const located = tick.locatedAt;
    isInBeats ??= isBeatClock;
    const isSeek = (located ?? last) !== last || time < last || time - Math.max(last, origin) > second;
    const isLoop = time < origin + LOOP_SECONDS * second && last - time > LOOP_SECONDS * second;
    const landing = isLoop ? origin : located !== undefined && time - located <= second ? located : time;
    const released = isSeek ? player.release(landing) : [];
    if (isSeek) player.seek(landing);
    const chased = isSeek || isStopped ? player.chase(isSeek ? landing : last) : [];
    last = time;
    movedAt = real.now();
    isStopped = false;
    const due = located === time ? [] : player.playTo(time);
    const ended = time >= end() ? player.release(isSeek ? time : end()) : [];
    return released.concat(chased, due, ended);
  }

  batches.add(() => cancelWatch?.());
  const ticks$ = clock$.pipe(takeWhile(() => !batches.closed));
  return ticks$.subscribe({
    next(time) {
      if (!Number.isFinite(time)) return;
      cancelWatch?.();
      cancelWatch = real.after(SILENT_MILLIS, () => batches.next(stop()));
      if (time !== last) batches.next(moveTo(time));
      else if (real.now() - movedAt >= STILL_MILLIS) batches.next(stop());
      if (last >= end()) batches.complete();
    },
    error(error: unknown) {
      batches.next(stop());
      batches.error(error);
    },
    complete() {
      batches.next(stop());
      batches.complete();
    },
  });
}
