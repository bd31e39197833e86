import { warnOnce } from '../../core/check.js';
import { parseLive, type Levels } from '../../core/levels/levels.js';
import type { MidiEvent, NoteEvent } from '../../core/music/midi-event.js';
import { slack } from '../../core/times.js';
import type { Tick } from '../../time/tick.js';
import { timebase, type Cancel } from '../../time/timebase.js';
import { leftBy } from '../found.js';
import type { Opening, Outbox, Player } from '../player.js';
import { Keyboard } from './keyboard.js';
import { Voices, type Adsr, type Voice } from './voices.js';

/** The player of `envelope`. `velocity` is how much a note's velocity sets its peak, from 0 to 1. */
export function playNotes(
  levelsFor: (note: NoteEvent) => Levels | undefined,
  adsr: Adsr,
  velocity: number,
  { chart }: Opening,
  { emit, enqueue }: Outbox,
): Player<MidiEvent> {
  const voices = new Voices(adsr, chart);
  const keyboard = new Keyboard<Voice>();
  const onBad = warnOnce();
  const real = timebase();
  let lastEnd = NaN;
  let cancelEmit: Cancel | undefined;

  function emitEndStates(now: Tick, until = now.time + slack(now.time)): void {
    for (let recipe; (recipe = voices.nextEndState(now, until));) {
      lastEnd = recipe.time;
      emit(recipe);
    }
  }

  return {
    take(event, time, now) {
      emitEndStates(now, time - slack(time));
      for (const voice of keyboard.handle(event)) voices.release(voice, time);
      if (event.type === 'noteOn' && event.velocity > 0) {
        const levels = levelsFor(event);
        const peak = 1 - velocity + (velocity * Math.min(event.velocity, 127)) / 127;
        if (levels) keyboard.press(event.channel, event.note, voices.start(parseLive(levels, onBad), peak, time));
      }
      // The frame waits until the calling code has returned, so that the notes of a chord light up together.
      cancelEmit?.();
      cancelEmit = real.soon(() => enqueue(() => emitEndStates(now)));
    },
    advance(now, hasJumpedBack) {
      cancelEmit?.();
      if (hasJumpedBack) {
        keyboard.take();
        voices.silence(now.time);
      }
      emitEndStates(now);
      if (voices.isMoving && lastEnd !== now.time) emit(voices.present(now));
    },
    end(now) {
      for (const voice of keyboard.take()) voices.release(voice, now.time);
      emitEndStates(now);
    },
    isBusy: () => voices.isMoving,
    levels: () => leftBy(voices.present({ time: lastEnd, millis: 0, second: 1000 })),
  };
}
