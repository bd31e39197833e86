/** What is left, after 10 ms, of the peak (half in 3.5 s) and of the reading (half in 65 ms). */
const PEAK_DECAY = 0.998;
const READING_DECAY = 0.9;

/** Takes an amplitude every 10 ms, and gives 0 to 1. Background sound is dark, and leaves the peak as it is. */
export type Meter = (amplitude: number, minPeak: number, isBackground: boolean) => number;

/**
 * Shows what an amplitude has above `gate`, as a share of its recent peak or of `minPeak` if that is more. It rises
 * at once and falls gently, so lamps do not flicker.
 */
export function createMeter(gate: number): Meter {
  let peak = 4 * gate;
  let reading = 0;

  return (amplitude, minPeak, isBackground) => {
    const audible = isBackground ? 0 : Math.max(0, amplitude - gate);
    if (!isBackground) peak = Math.max(audible, peak * PEAK_DECAY, minPeak, 4 * gate);
    reading = Math.max(audible / peak, reading > 0.001 ? reading * READING_DECAY : 0);
    return reading;
  };
}

/** Background is 30 dB or more below the music, and has had no hit for this many steps of 10 ms. */
const BACKGROUND = 0.03;
const STILL_STEPS = 300;
/** What is left of the music's peak after 10 ms: half in a minute, which outlasts a fade-out. */
const MEMORY = 0.99988;

/**
 * Tells, every 10 ms, whether the music has stopped and left only hiss or hum, which a meter would turn up to full.
 * Music that was merely turned down still has hits.
 */
export function createBackgroundDetector(): (amplitude: number, isOnset: boolean) => boolean {
  let music = 0;
  let still = 0;

  return (amplitude, isOnset) => {
    still = isOnset ? 0 : still + 1;
    const isBackground = still > STILL_STEPS && amplitude < music * BACKGROUND;
    if (!isBackground) music = Math.max(amplitude, music * MEMORY);
    return isBackground;
  };
}
