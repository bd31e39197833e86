import type { OperatorFunction } from 'rxjs';
import type { MidiEvent } from '../../core/music/midi-event.js';
import { MidiClockChase } from '../../protocols/midi/clock-chase.js';
import { followedClock, type FollowOptions } from './followed-clock.js';

/**
 * Turns live MIDI into a shared, smoothed clock in beats that obeys start, stop, continue and song position. Pulses
 * that come before any of those count from beat 0.
 *
 * ```text
 * events              ---start-pulses----stop---position 16---
 * followMidiClock()   ---0---0.05---0.1---0.1---4---4---4-----
 * ```
 *
 * @example midi$.pipe(followMidiClock(), tween({ 1: 255 }, 4))
 */
export function followMidiClock(options: FollowOptions = {}): OperatorFunction<MidiEvent, number> {
  return followedClock<MidiEvent>('followMidiClock', options, (freewheel) => {
    const chase = new MidiClockChase(freewheel);
    return { receive: (event) => chase.receive(event), tickAt: (millis) => chase.tickAt(millis) };
  });
}
