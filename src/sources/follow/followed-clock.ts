import { defer, endWith, filter, ignoreElements, map, share, takeUntil, tap, type Observable } from 'rxjs';
import { checkOptions, checkPositive } from '../../core/check.js';
import type { Tick } from '../../time/tick.js';
import { announce } from '../clocks/announce.js';
import { clock } from '../clocks/clock.js';

/** Options of a clock that follows another device. */
export interface FollowOptions {
  /** Ticks a second; not the rate of the timecode, which the sender gives. Default 40. */
  readonly fps?: number;
  /** For how many milliseconds it runs on after the last message, before it stands still. Default 1000. */
  readonly freewheel?: number;
}

interface Chase<T> {
  readonly receive: (message: T) => void;
  readonly tickAt: (millis: number) => Tick | undefined;
}

/** A shared clock that shows a chase its messages, and asks it the position on each tick. It ends when they do. */
export function followedClock<T>(
  call: string,
  options: FollowOptions,
  createChase: (freewheel: number) => Chase<T>,
): (messages$: Observable<T>) => Observable<number> {
  checkOptions(call, options, ['fps', 'freewheel']);
  const { fps, freewheel = 1000 } = options;
  checkPositive(`freewheel of ${call}`, freewheel);
  const clock$ = clock({ fps });
  return (messages$) =>
    defer(() => {
      const { receive, tickAt } = createChase(freewheel);
      return clock$.pipe(
        takeUntil(messages$.pipe(tap(receive), ignoreElements(), endWith(true))),
        map(tickAt),
        filter((tick) => tick !== undefined),
      );
    }).pipe(announce, share());
}
