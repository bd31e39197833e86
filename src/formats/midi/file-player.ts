import type { ControlChangeEvent, MidiEvent } from '../../core/music/midi-event.js';
import type { MidiFileEvent } from './file-event.js';
import { FIRST_COMMAND } from '../../protocols/midi/controllers.js';
import { createHeldNotes } from '../../protocols/midi/held.js';

/** A place in a file's events. Each method gives the events to emit, in the clock's time. */
export interface FilePlayer {
  /** Everything due up to and at this time. */
  playTo(time: number): MidiEvent[];
  /** Lets go of the notes and pedals that are down. */
  release(time: number): MidiEvent[];
  /** Moves to just before this time, in silence. */
  seek(time: number): void;
  /** Puts the controllers where the file has them here. */
  chase(time: number): MidiEvent[];
}

export function createFilePlayer(
  events: readonly MidiFileEvent[],
  timeOf: (event: MidiFileEvent) => number,
): FilePlayer {
  const held = createHeldNotes();
  const sent = new Map<number, number>();
  const moves = indexControllers(events);
  let next = 0;
  let isInterrupted = false;

  function send(event: MidiEvent): boolean {
    if (event.type === 'controlChange') sent.set(keyOf(event), event.value14 ?? event.value);
    // A note that was let go early, or never began, needs no second end.
    return held.follow(event) || !isInterrupted;
  }

  return {
    playTo(time) {
      const due: MidiEvent[] = [];
      for (; next < events.length && timeOf(events[next]) <= time; next++) {
        if (send(events[next])) due.push({ ...events[next], time: timeOf(events[next]) });
      }
      return due;
    },
    release(time) {
      isInterrupted = true;
      const released = held.release(time);
      for (const event of released) if (event.type === 'controlChange') sent.set(keyOf(event), 0);
      return released;
    },
    seek(time) {
      next = countWhile(events, (event) => timeOf(event) < time);
    },
    chase(time) {
      return [...moves.values()]
        .map((indexes) => indexes[countWhile(indexes, (index) => index < next) - 1])
        .filter((index) => index !== undefined)
        .sort((a, b) => a - b)
        .map((index) => ({ ...(events[index] as ControlChangeEvent), time }))
        .filter((event) => sent.get(keyOf(event)) !== (event.value14 ?? event.value) && send(event));
    },
  };
}

/** Where in the file each controller moves, so that a seek need not read it all. */
function indexControllers(events: readonly MidiFileEvent[]): Map<number, number[]> {
  const moves = new Map<number, number[]>();
  events.forEach((event, index) => {
    if (event.type !== 'controlChange' || event.controller >= FIRST_COMMAND) return;
    const indexes = moves.get(keyOf(event));
    if (indexes) indexes.push(index);
    else moves.set(keyOf(event), [index]);
  });
  return moves;
}

function keyOf({ channel, controller }: ControlChangeEvent): number {
  return channel * 128 + controller;
}

/** A binary search: the length of the leading run that passes. */
function countWhile<T>(sorted: readonly T[], passes: (item: T) => boolean): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(sorted[middle])) low = middle + 1;
    else high = middle;
  }
  return low;
}
