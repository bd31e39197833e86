/** Amplitudes under this, -66 dB, are dark: hiss in a silent room must not be turned up to full. */
const GATE = 0.0005;
/** What is left, after 10 ms, of the peak (half in 3.5 s) and of the reading (half in 65 ms). */
const PEAK_DECAY = 0.998;
const RELEASE = 0.9;

/**
 * Turns an amplitude every 10 ms into 0 to 1, as a share of its recent peak or of `minPeak` if that is more. It rises
 * at once and falls gently, so lamps do not flicker.
 */
export function createMeter(): (amplitude: number, minPeak: number) => number {
  let peak = 0;
  let reading = 0;

  return (amplitude, minPeak) => {
    const audible = Math.max(0, amplitude - GATE);
    peak = Math.max(audible, peak * PEAK_DECAY, minPeak, 4 * GATE);
    reading = Math.max(audible / peak, reading > 0.001 ? reading * RELEASE : 0);
    return reading;
  };
}
