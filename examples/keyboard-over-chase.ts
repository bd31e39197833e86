// A keyboard plays twelve lamps while four more chase on the beat.
//   npx tsx examples/keyboard-over-chase.ts [MIDI port]
import { concatMap, from, map, merge, timer } from 'rxjs';
import {
  beatClock,
  envelope,
  midiInput,
  parseMidi,
  repeat,
  sequence,
  terminal,
  tween,
  writeTo,
  type Animation,
} from 'rx-dmx';

/** Stands in for a keyboard: the bytes of a scale, each note down and then up. */
const scale$ = from(
  [60, 62, 64, 65, 67, 69, 71, 72].flatMap((note) => [
    [0x90, note, 110],
    [0x80, note, 0],
  ]),
).pipe(
  concatMap((bytes) => timer(120).pipe(map(() => Uint8Array.from(bytes)))),
  parseMidi(),
);
const midi$ = process.argv[2] ? midiInput(process.argv[2]) : scale$;

const beats = beatClock({ bpm: 160 });
const pulse = (lamp: number): Animation => tween({ [lamp]: 0 }, 1, { from: { [lamp]: 255 }, easing: 'outQuad' });
const chase$ = beats.pipe(sequence([1, 2, 3, 4].map(pulse)), repeat(process.argv[2] ? Infinity : 2));
const keys$ = midi$.pipe(envelope(beats, ({ note }) => ({ [5 + (note % 12)]: 255 }), { release: 1 }));

merge(chase$, keys$).pipe(writeTo(terminal())).subscribe();
