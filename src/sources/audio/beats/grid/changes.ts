import { movingMean, standardize, valueAt, type Curve } from './curve.js';
import { spectrogram, type Band, type Resolution, type Sound } from './spectrogram.js';

/** The milliseconds of a step. */
export const STEP_MS = 10;
/** A hit shows this many milliseconds early, as the edge of a window reaches it. */
export const HIT_LEAD = 7;

/** How much happens at each step of a song, in standard deviations from what is usual there. */
export interface SoundChanges {
  /** New sound in any register. */
  readonly hits: Curve;
  /** New sound in the bass that dies away at once, unlike a bass note. */
  readonly kicks: Curve;
  /** New sound in the upper middle, where a snare cracks and a melody sings. */
  readonly snares: Curve;
  /** New pitches that last. */
  readonly chords: Curve;
}

/** In Hz. Each register has the same say, so a loud bass does not hide a hi-hat. */
const REGISTER_EDGES = [0, 150, 600, 3000, Infinity];
const KICK_HZ = 300;
const FOR_HITS: Resolution = { stepMs: STEP_MS, windowMs: 46, lowestHz: 30, highestHz: 10_000, semitones: 2 };
/** Bands that are centred on the notes from G2 to B6, in a window long enough to tell them apart. */
const FOR_PITCHES: Resolution = { stepMs: 4 * STEP_MS, windowMs: 186, lowestHz: 95.2, highestHz: 2100, semitones: 1 };

/** `level` is the amplitude of the song's loud parts, which makes the result the same at any gain. */
export function changesOf(sound: Sound, level: number): SoundChanges {
  const bands = loudnessBands(sound, FOR_HITS, level);
  const inRegisters = REGISTER_EDGES.slice(1).map((end, index) =>
    bands.filter(({ hz }) => hz >= REGISTER_EDGES[index] && hz < end),
  );
  const registers = inRegisters.map((some) => standardize(meanOver(some, rises), 0.01));
  const sum = registers[0].map((_, step) => registers.reduce((total, curve) => total + curve[step], 0));
  const bass = bands.filter(({ hz }) => hz < KICK_HZ);
  return {
    hits: standardize(sum, 0.5),
    kicks: standardize(meanOver(bass, briefRises), 0.01),
    snares: registers[2],
    chords: standardize(chordChanges(sound, level, sum.length), 0.005),
  };
}

/** Bands on a logarithmic scale, as the ear hears. Far under the song's level it is linear, so hiss stays small. */
function loudnessBands(sound: Sound, resolution: Resolution, level: number): Band[] {
  const bands = spectrogram(sound, resolution);
  for (const { amplitudes } of bands) {
    for (let step = 0; step < amplitudes.length; step++) amplitudes[step] = Math.log1p((30 * amplitudes[step]) / level);
  }
  return bands;
}

function meanOver(bands: readonly Band[], measure: (curve: Curve) => Curve): Curve {
  const mean = new Float32Array(bands[0].amplitudes.length);
  for (const { amplitudes } of bands) {
    const measured = measure(amplitudes);
    for (let step = 0; step < mean.length; step++) mean[step] += measured[step] / bands.length;
  }
  return mean;
}

/** How far the next step is above the last few. Against only one, a bass note that throbs would be a row of hits. */
function rises(curve: Curve): Curve {
  const at = (step: number): number => curve[step] ?? 0;
  return curve.map((_, step) => Math.max(0, at(step + 1) - Math.max(at(step - 1), at(step - 2), at(step - 3))));
}

/** As much of each rise as is gone again eight steps later. */
function briefRises(curve: Curve): Curve {
  const fallAfter = (step: number): number => Math.max(0, (curve[step + 1] ?? 0) - (curve[step + 9] ?? 0));
  return rises(curve).map((rise, step) => Math.min(rise, fallAfter(step)));
}

/** How far the mean of the next `steps` is above that of as many before. */
function lastingRises(curve: Curve, steps: number): Curve {
  const [before, after] = [movingMean(curve, -steps, -1), movingMean(curve, 1, steps)];
  return after.map((value, step) => Math.max(0, value - before[step]));
}

function chordChanges(sound: Sound, level: number, steps: number): Curve {
  const notes = loudnessBands(sound, FOR_PITCHES, level);
  // A drum raises all notes alike, so only what stands out from its neighbours counts.
  const pitches = notes.slice(1, -1).map(({ hz, amplitudes }, index) => {
    const [below, above] = [notes[index].amplitudes, notes[index + 2].amplitudes];
    return { hz, amplitudes: amplitudes.map((value, step) => Math.max(0, value - (below[step] + above[step]) / 2)) };
  });
  const coarse = meanOver(pitches, (curve) => lastingRises(curve, 10));
  return Float32Array.from({ length: steps }, (_, step) => valueAt(coarse, (step * STEP_MS) / FOR_PITCHES.stepMs));
}
