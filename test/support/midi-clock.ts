import { MidiClockChase } from '../../src/protocols/midi/clock-chase.js';

/** Seeded jitter in milliseconds: even over ±2, or Gaussian with a sigma of 2. */
export function jitter(kind: string, seed: number) {
  const random = () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
  return kind === 'uniform'
    ? () => 4 * random() - 2
    : () => 2 * Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
}

/** The worst error in milliseconds from a beat on, read midway between pulses; and whether it ever went back. */
export function followTempo(bpmAt: (beat: number) => number, from: number, to: number, noise: () => number) {
  const chase = new MidiClockChase(1000);
  let [time, worst, last, wentBack] = [1.8e12, 0, 0, false];
  for (let pulse = 0; pulse < to * 24; pulse++) {
    const period = 2500 / bpmAt(pulse / 24);
    chase.receive({ type: 'clock', time: time + noise() });
    const beat = chase.tickAt(time + period / 2)!.time;
    if (pulse >= from * 24) worst = Math.max(worst, Math.abs(beat * 24 - pulse - 0.5) * period);
    wentBack ||= beat < last;
    last = beat;
    time += period;
  }
  return { worst, wentBack };
}

/** Tempos that have finished changing at beat 32. */
export const TEMPO_CHANGES: Record<string, (beat: number) => number> = {
  ...Object.fromEntries(
    [40, 64, 80, 90, 120, 127.9, 128.5, 140, 174, 256].map((bpm) => [
      `step to ${bpm}`,
      (beat: number) => (beat < 32 ? 128 : bpm),
    ]),
  ),
  'ramp up': (beat) => 128 + 2 * Math.min(Math.max(beat - 16, 0), 16),
  'ramp down': (beat) => 128 - 2 * Math.min(Math.max(beat - 16, 0), 16),
};
