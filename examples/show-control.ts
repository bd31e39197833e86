// A cue list run by MIDI Show Control. Give the name of a MIDI port to hear a real desk; without one, a script plays.
import { concatMap, delay, from, of, takeUntil } from 'rxjs';
import { clock, cueList, interrupted, midiInput, parseMidi, showControl, terminal, writeTo, type Cue } from 'rx-dmx';

const cues: Cue[] = [
  { number: 1, name: 'preset', levels: { 1: 80 }, fadeIn: 200 },
  { number: 1.5, name: 'sunrise', levels: { 1: 200, 2: 255 }, fadeIn: 200 },
  { number: 2, name: 'storm', levels: { '1-2': 0, 3: 255 }, fadeIn: 600 },
  { number: 3, name: 'blackout', levels: { '1-3': 0 }, fadeOut: 200 },
];

const [GO, STOP, RESUME] = [1, 2, 3];
/** The bytes of a command to lighting device 1. */
const message = (command: number, cue = ''): number[] => [0xf0, 0x7f, 1, 2, 1, command, ...Buffer.from(cue), 0xf7];
const script = [message(GO), message(GO, '2'), message(STOP), message(RESUME), message(GO, '1.5'), message(GO, '3')];

const [port] = process.argv.slice(2);
const midi$ = port
  ? midiInput(port).pipe(takeUntil(interrupted()))
  : from(script).pipe(
      concatMap((bytes) => of(bytes).pipe(delay(400))),
      parseMidi(),
    );

midi$
  .pipe(
    showControl({ device: 1 }),
    cueList(clock(), cues, { onCue: ({ number, name }) => console.log(`Cue ${number}: ${name}`) }),
    writeTo(terminal()),
  )
  .subscribe();
