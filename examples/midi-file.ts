// A MIDI file drives twelve lamps, one for each note of the octave, and a thirteenth for the drums.
//   npx tsx examples/midi-file.ts [song.mid]
import { readFileSync } from 'node:fs';
import { writeMidi, type MidiEvent } from 'midi-file';
import { clock, envelope, playMidi, readMidiFile, terminal, writeTo } from 'rx-dmx';

const DRUMS = 10;
const song = readMidiFile(process.argv[2] ? readFileSync(process.argv[2]) : arpeggio());
const clock$ = clock();

clock$
  .pipe(
    playMidi(song),
    envelope(clock$, ({ channel, note }) => ({ [channel === DRUMS ? 13 : (note % 12) + 1]: 255 }), { release: 250 }),
    writeTo(terminal()),
  )
  .subscribe();

/** Two seconds of broken chords, as the bytes of a MIDI file. */
function arpeggio(): Uint8Array {
  const notes = [60, 64, 67, 72, 65, 69, 72, 77, 67, 71, 74, 79, 72, 67, 64, 60];
  const track = notes.flatMap((noteNumber): MidiEvent[] => [
    { deltaTime: 0, type: 'noteOn', channel: 0, noteNumber, velocity: 127 },
    { deltaTime: 24, type: 'noteOff', channel: 0, noteNumber, velocity: 0 },
  ]);
  const end: MidiEvent = { deltaTime: 0, type: 'endOfTrack', meta: true };
  return Uint8Array.from(
    writeMidi({ header: { format: 0, numTracks: 1, ticksPerBeat: 96 }, tracks: [[...track, end]] }),
  );
}
