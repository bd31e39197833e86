import { readMidiFile } from 'rx-dmx';

/** When things happen in a song, in milliseconds. */
export interface Truth {
  readonly onsets: readonly number[];
  readonly beats: readonly number[];
}

/** Notes that start within this many milliseconds are heard as one. */
const CHORD = 30;

/** The starts of a MIDI file's notes, and its quarter notes for as long as it plays. */
export function truthOf(midi: Uint8Array): Truth {
  const onsets: number[] = [];
  const beats = [0];
  let last = { time: 0, beat: 0 };
  const { events } = readMidiFile(midi);
  const end = events.findLastIndex(({ type }) => type === 'noteOn' || type === 'noteOff');
  for (const event of events.slice(0, end + 1)) {
    // A change of tempo is an event too, so the tempo is steady from each event to the next.
    while (beats.length <= event.beat) {
      beats.push(last.time + ((beats.length - last.beat) * (event.time - last.time)) / (event.beat - last.beat));
    }
    if (event.type === 'noteOn' && event.time - (onsets.at(-1) ?? -Infinity) > CHORD) onsets.push(event.time);
    last = event;
  }
  return { onsets, beats };
}
