import { Subject } from 'rxjs';
import { hsv, master, mix, oscillator, paintFixtures, paintPixels, parallel, switchScene } from 'rx-dmx';
import {
  addColor,
  addHead,
  addPar,
  firstParValue,
  firstPixelValue,
  HEAD_VALUES,
  PAR_VALUES,
  PIXEL_VALUES,
  toBytes,
  valuesFor,
} from './hand-values.js';
import { range } from './numbers.js';
import { STEP, type Show } from './show.js';
import { BARS, stageOf, type HeadLook, type ParLook } from './stage.js';

const SCENES = 3;
const FRAMES_OF_A_SCENE = 20;
const FADE = (FRAMES_OF_A_SCENE * STEP) / 2;
/** The layer over the pars plays as a fourth scene would. */
const ACCENT = SCENES;

/**
 * Scenes in which every light moves, cross-fading for half of the time. Over them lie a half-opaque layer on the pars,
 * and a master that moves on every tick.
 */
export function festival(size: number): Show {
  const stage = stageOf(size);
  const { rig, heads, pars, bars, lamps, pixelsInABar } = stage;
  const scenes = range(SCENES, (scene) =>
    parallel(
      paintFixtures(heads, Infinity, (time, { phase }) => headAt(scene, time, phase)),
      paintFixtures(pars, Infinity, (time, { phase }) => parAt(scene, time, phase)),
      bars.map((lights, bar) => paintPixels(lights, Infinity, (x, _y, time) => pixelAt(scene, time, bar, x))),
    ),
  );
  const [turn$, master$] = [new Subject<number>(), new Subject<number>()];
  const values = valuesFor(stage);
  const [firstPar, firstPixel] = [firstParValue(stage), firstPixelValue(stage)];

  function addScene(turn: number, frame: number, weight: number): void {
    const scene = turn % SCENES;
    const time = (frame - turn * FRAMES_OF_A_SCENE) * STEP;
    for (let i = 0; i < lamps; i++) {
      addHead(values, i * HEAD_VALUES, headAt(scene, time, i / lamps), weight);
      addPar(values, firstPar + i * PAR_VALUES, parAt(scene, time, i / lamps), weight);
    }
    for (let bar = 0, at = firstPixel; bar < BARS; bar++) {
      for (let x = 0; x < pixelsInABar; x++, at += PIXEL_VALUES)
        addColor(values, at, pixelAt(scene, time, bar, x), weight);
    }
  }

  return {
    channels: stage.channels,
    frames: FRAMES_OF_A_SCENE * SCENES,
    build(clock$) {
      const scenes$ = turn$.pipe(
        switchScene(clock$, (turn) => scenes[turn % SCENES], { fade: (turn) => (turn === 0 ? 0 : FADE) }),
      );
      const accent$ = clock$.pipe(paintFixtures(pars, Infinity, (time, { phase }) => parAt(ACCENT, time, phase)));
      return mix([scenes$, { source: accent$, opacity: 0.5 }], { by: 'priority', rig }).pipe(master(rig, master$));
    },
    act(frame) {
      if (frame % FRAMES_OF_A_SCENE === 0) turn$.next(frame / FRAMES_OF_A_SCENE);
      master$.next(masterAt(frame));
    },
    hand(frame, bytes) {
      const turn = Math.floor(frame / FRAMES_OF_A_SCENE);
      const progress = turn === 0 ? 1 : Math.min(((frame % FRAMES_OF_A_SCENE) * STEP) / FADE, 1);
      values.fill(0);
      if (progress < 1) addScene(turn - 1, frame, 1 - progress);
      addScene(turn, frame, progress);
      for (let at = firstPar; at < firstPixel; at++) values[at] /= 2;
      for (let i = 0; i < lamps; i++)
        addPar(values, firstPar + i * PAR_VALUES, parAt(ACCENT, frame * STEP, i / lamps), 0.5);
      toBytes(stage, values, bytes, masterAt(frame));
    },
  };
}

const wave = oscillator('sine', 2000);

const headAt = (scene: number, time: number, phase: number): HeadLook => ({
  pan: 90 * wave(time, phase + scene / 3),
  tilt: 45 * wave(time, phase + 0.25),
  intensity: 0.2 + 0.8 * wave(time, phase * scene),
  color: hsv(time / 10 + phase * 360 + scene * 99),
});

const parAt = (scene: number, time: number, phase: number): ParLook => ({
  intensity: 0.2 + 0.8 * wave(time, phase * 2 + scene / 4),
  color: hsv(scene * 80 + phase * 90),
});

const pixelAt = (scene: number, time: number, bar: number, x: number): number =>
  hsv(x * (scene + 1) + bar * 7 + time / 10);

const masterAt = (frame: number): number => 0.6 + 0.4 * wave(frame * STEP * 0.37);
