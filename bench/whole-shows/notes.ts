import { Subject } from 'rxjs';
import { envelope, mix, type NoteEvent } from 'rx-dmx';
import { HEAD_VALUES, toBytes, valuesFor } from './hand-values.js';
import { range } from './numbers.js';
import { FIRST_BAR_ZONE, paletteOf } from './palette.js';
import { STEP, type Show } from './show.js';
import { BARS, stageOf } from './stage.js';

const FRAMES_OF_ATTACK = 4;
const FRAMES_OF_RELEASE = 10;
const CENTRE = 32_768;

/** 100 held notes, each on a bar of its own. Four times a second one is let go: note 1, then note 2. */
export function notes(size: number): Show {
  const stage = stageOf(size);
  const look = paletteOf(stage);
  const looks = range(BARS, (note) => look(FIRST_BAR_ZONE + note, 1));
  const keys$ = new Subject<NoteEvent>();
  const key = (type: NoteEvent['type'], note: number, frame: number): void =>
    keys$.next({ type, time: frame * STEP, channel: 1, note, velocity: 127 });

  // Nothing drives the heads, so their pan and tilt rest.
  const values = valuesFor(stage);
  for (let i = 0; i < stage.lamps; i++) values.fill(CENTRE, i * HEAD_VALUES, i * HEAD_VALUES + 2);

  return {
    channels: stage.channels,
    frames: 30,
    build(clock$) {
      const shape = { attack: FRAMES_OF_ATTACK * STEP, release: FRAMES_OF_RELEASE * STEP };
      return mix([keys$.pipe(envelope(clock$, ({ note }) => looks[note].levels, shape))], { rig: stage.rig });
    },
    act(frame) {
      if (frame === 0) for (let note = 0; note < BARS; note++) key('noteOn', note, 0);
      else if (frame % FRAMES_OF_RELEASE === 0) key('noteOff', frame / FRAMES_OF_RELEASE, frame);
    },
    hand(frame, bytes) {
      looks.forEach((bar, note) => {
        const sinceOff = note === 0 ? -1 : frame - note * FRAMES_OF_RELEASE;
        const gain =
          sinceOff < 0 ? Math.min(frame / FRAMES_OF_ATTACK, 1) : Math.max(1 - sinceOff / FRAMES_OF_RELEASE, 0);
        for (let i = 0; i < bar.values.length; i++) values[bar.at + i] = bar.values[i] * gain;
      });
      toBytes(stage, values, bytes);
    },
  };
}
