import { BEATS_PER_BAR } from '../motion.js';
import { link } from './link.js';

const TIME_STEPS = [50, 100, 250, 500, 1000, 2000, 5000, 10_000, 15_000, 30_000, 60_000, 120_000, 300_000, 600_000];

let prefersTime = false;

export function toggleBars(): void {
  prefersTime = !prefersTime;
}

/** The milliseconds of a beat, if the show has a tempo. */
export function beatLength(): number | undefined {
  const bpm = link.state?.outline?.bpm;
  return bpm === undefined ? undefined : 60_000 / bpm;
}

/** The milliseconds of a beat, but only while the ruler is in bars. */
export function shownBeat(): number | undefined {
  return prefersTime ? undefined : beatLength();
}

/** What an arrow key moves by: a beat or a bar, or else a tenth of a second or a second. */
export function stepLength(isLarge: boolean): number {
  const beat = shownBeat();
  return beat ? beat * (isLarge ? BEATS_PER_BAR : 1) : isLarge ? 1000 : 100;
}

/** `1:07.25`, with so many decimals. */
export function formatTime(time: number, decimals: number): string {
  const seconds = Math.floor(time / 10 ** (3 - decimals) + 1e-6) / 10 ** decimals;
  return `${Math.floor(seconds / 60)}:${(seconds % 60).toFixed(decimals).padStart(decimals ? decimals + 3 : 2, '0')}`;
}

/** `9.1` is the first beat of bar 9. */
export function formatBars(time: number, beat: number): string {
  const beats = Math.floor(time / beat + 1e-6);
  return `${Math.floor(beats / BEATS_PER_BAR) + 1}.${(beats % BEATS_PER_BAR) + 1}`;
}

/** The finest grid whose labels are `least` milliseconds apart or more, with the number of ticks to a label. */
export function gridOf(least: number): { step: number; parts: number; label: (time: number) => string } {
  const beat = shownBeat();
  if (!beat) {
    const step = TIME_STEPS.find((each) => each >= least) ?? Math.ceil(least / 600_000) * 600_000;
    return { step, parts: 5, label: (time) => formatTime(time, step < 1000 ? 2 : 0) };
  }
  const beats = least <= beat ? 1 : Math.max(BEATS_PER_BAR, 2 ** Math.ceil(Math.log2(least / beat)));
  return { step: beats * beat, parts: 4, label: (time) => formatBars(time, beat).replace(/\.1$/, '') };
}
