// A looping, layered show played by MIDI, whose every layer is held against arithmetic.
import { filter, map, merge, share, switchMap, tap, timer, type MonoTypeOperatorFunction, type Observable } from 'rxjs';
import {
  beatClock,
  clock,
  cueList,
  envelope,
  fader,
  hold,
  master,
  mix,
  parseMidi,
  quantize,
  repeat,
  sequence,
  switchScene,
  trigger,
  tween,
  type Cue,
  type Frame,
  type MidiEvent,
} from 'rx-dmx';

/** Something that must happen at `first + n * period` milliseconds, for each n in turn. */
export class Pulse {
  count = 0;
  /** The largest error so far, in milliseconds. */
  worst = 0;

  constructor(
    readonly name: string,
    readonly first: number,
    readonly period: number,
  ) {}

  hear(time: number): void {
    this.worst = Math.max(this.worst, Math.abs(time - (this.first + this.count++ * this.period)));
  }
}

const BPM = 127;
const BEAT = 60_000 / BPM;
/** No length here is a whole number of ticks, so an error of a part of a tick would add up. */
const STEP = 1000 / 3;
const NOTE_EVERY = 247;
const PAD_EVERY = 1013;
const SCENE_EVERY = 1777;
const PAD = 36;
const CUES: Cue[] = [
  { levels: { '2/1-96': 200 }, fadeIn: 4, follow: 4 },
  { levels: { '2/1-48': 30, '2/101+102': 40_000 }, fadeIn: 2, fadeOut: 6, follow: 2 },
  { levels: { '2/1-96': 0, '2/101+102': 0 }, fadeIn: 3 },
];

/** The show, which never ends, and its pulses. It must start at time 0. */
export function dayShow(): { show$: Observable<Frame>; pulses: Pulse[] } {
  const steps = new Pulse('steps of a piped repeat', STEP, STEP);
  const bars = new Pulse('half bars of a loop on the beat clock', 2 * BEAT, 2 * BEAT);
  const beats = new Pulse('ticks of the beat clock', 0, 25);
  const cues = new Pulse('cues', 4 * BEAT, 8 * BEAT);
  const hits = new Pulse('ends of triggered fades', PAD_EVERY + STEP, PAD_EVERY);
  const notes = new Pulse('ends of envelopes', NOTE_EVERY + 90 + 110, NOTE_EVERY);

  const clock$ = clock({ fps: 40 });
  const beats$ = beatClock({ bpm: BPM, fps: 40 });
  const midi$ = midiBytes().pipe(parseMidi(), share());
  const isPad = (event: MidiEvent): boolean => event.type === 'noteOn' && event.note === PAD;

  const wash$ = clock$.pipe(
    sequence(tween({ '1-96': 180 }, STEP, { easing: 'inOutSine' }), hold(STEP), tween({ '1-96': 20 }, STEP)),
    map((frame) => frame), // Hides the animation from `repeat`, which must then subscribe anew for each lap.
    repeat(),
    onEndState(({ time }) => steps.hear(time)),
  );
  const swell$ = beats$.pipe(
    tap((beat) => beats.hear(beat * BEAT)),
    repeat(Infinity, sequence(tween({ '49-144': 255 }, 2), tween({ '49-144': 0 }, 2))),
    onEndState(({ time }) => bars.hear(time * BEAT)),
  );
  const cues$ = timer(BEAT, 24 * BEAT).pipe(
    map(() => ({ goTo: 1 })),
    quantize(beats$, 4),
    cueList(beats$, CUES, { onCue: ({ time }) => cues.hear(time * BEAT) }),
  );
  const hits$ = midi$.pipe(
    filter(isPad),
    trigger(clock$, () => tween({ '1-24': 0 }, STEP, { from: { '1-24': 255 } })),
    onEndState(({ time }) => hits.hear(time)),
  );
  const keys$ = midi$.pipe(
    filter((event) => !isPad(event)),
    envelope(clock$, ({ note }) => ({ [note]: 255, 200: 255 }), { attack: 10, decay: 40, sustain: 0.6, release: 110 }),
    onEndState((frame) => frame.get(200) === 0 && notes.hear(frame.time)),
  );
  // A layer that comes, plays and is released, over and over.
  const accents$ = timer(5000, 5000).pipe(
    map((n) => ({ source: clock$.pipe(tween({ [300 + (n % 16)]: 255 }, 700)), release: 400 })),
  );

  const layers = [wash$, swell$, cues$, hits$, { source: keys$, opacity: midi$.pipe(fader(1)) }];
  const show$ = mix(merge(layers, accents$), { clock: clock$ }).pipe(
    master({ dimmers: ['1-144'] }, midi$.pipe(fader(7))),
  );
  return { show$, pulses: [steps, bars, beats, cues, hits, notes] };
}

/** Scenes that replace each other for ever, in universe 3: by cross-fades, and by RxJS's own `switchMap`. */
export function dayScenes(): { scenes$: Observable<Frame>; pulse: Pulse } {
  const pulse = new Pulse('ends of scenes', SCENE_EVERY + STEP, SCENE_EVERY);
  const clock$ = clock({ fps: 40 });
  const changes$ = timer(SCENE_EVERY, SCENE_EVERY).pipe(map((n) => ({ n, time: (n + 1) * SCENE_EVERY })));
  const faded$ = changes$.pipe(
    switchScene(clock$, ({ n }) => tween({ '3/1-96': n % 256, [`3/${101 + (n % 16)}`]: 255 }, STEP), { fade: STEP }),
    onEndState(({ time }) => pulse.hear(time)),
  );
  const cut$ = changes$.pipe(switchMap(({ n }) => clock$.pipe(tween({ '3/201-296': n % 256 }, 2 * SCENE_EVERY))));
  return { scenes$: merge(faded$, cut$), pulse };
}

/** A keyboard, a drum pad that sends no note-off, and two faders. */
function midiBytes(): Observable<number[]> {
  const key = (n: number): number => 40 + ((n * 7) % 48);
  return merge(
    timer(NOTE_EVERY, NOTE_EVERY).pipe(map((n) => [0x90, key(n), 40 + (n % 88)])),
    timer(NOTE_EVERY + 90, NOTE_EVERY).pipe(map((n) => [0x80, key(n), 0])),
    timer(PAD_EVERY, PAD_EVERY).pipe(map(() => [0x99, PAD, 127])),
    timer(409, 409).pipe(map((n) => [0xb0, 7, n % 128, 1, 127 - (n % 64)])),
  );
}

function onEndState(hear: (frame: Frame) => unknown): MonoTypeOperatorFunction<Frame> {
  return tap((frame) => frame.isEndState && hear(frame));
}
