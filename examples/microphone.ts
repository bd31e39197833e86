// The club rig, on the beat of whatever a microphone hears. The heads come on with the beat, and go out in a break.
//   arecord -q -f cd -t raw --buffer-time=40000 | npx tsx examples/microphone.ts
//   ffmpeg -v error -re -i song.mp3 -f s16le -ar 44100 -ac 2 - | npx tsx examples/microphone.ts
import { beatClock, decodePcm, terminal, trackBeats, writeTo } from 'rx-dmx';
import { distinctUntilChanged, endWith, from, ignoreElements, map, NEVER, share, takeUntil } from 'rxjs';
import { club } from './club.js';

const heard$ = from(process.stdin).pipe(decodePcm(), trackBeats(), share());
const beats = beatClock({ follow: heard$ });

const cue$ = heard$.pipe(
  map(({ confidence }) => (confidence > 0 ? 'stars' : 'out')),
  distinctUntilChanged(),
  map((goTo) => ({ goTo })),
);

// The clock would run on for ever after its last beat, so the show is ended with the sound.
const end$ = heard$.pipe(ignoreElements(), endWith(true));

club(beats, cue$, NEVER).pipe(takeUntil(end$), writeTo(terminal())).subscribe();
