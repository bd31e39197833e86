/** The labels of `count` frames from a label on, as `[hours, minutes, seconds, frames]`. */
export function labelsFrom([hours, minutes, seconds, frames]: number[], fps: number, count: number) {
  const base = Math.round(fps);
  const labels: number[][] = [];
  for (let n = ((hours * 60 + minutes) * 60 + seconds) * base + frames; labels.length < count; n++) {
    const whole = Math.floor(n / base);
    const label = [Math.floor(whole / 3600) % 24, Math.floor(whole / 60) % 60, whole % 60, n % base];
    const isDropped = fps === 29.97 && label[1] % 10 !== 0 && label[2] === 0 && label[3] < 2;
    if (!isDropped) labels.push(label);
  }
  return labels;
}

/** Linear timecode as a square wave of ±0.5. */
export function ltcSound(labels: number[][], fps: number, { sampleRate = 48_000, speed = 1 } = {}) {
  const halves: number[] = [];
  let level = -0.5;
  for (const [hours, minutes, seconds, frames] of labels) {
    const words = [frames, seconds, minutes, hours].map((value) => (value % 10) | (Math.floor(value / 10) << 8));
    if (fps === 29.97) words[0] |= 1 << 10;
    for (const word of [...words, 0xbffc]) {
      for (let bit = 0; bit < 16; bit++) halves.push((level = -level), (word >> bit) & 1 ? (level = -level) : level);
    }
  }
  const perHalf = sampleRate / (fps * speed * 160);
  const samples = Float32Array.from({ length: halves.length * perHalf }, (_, i) => halves[Math.floor(i / perHalf)]);
  return { time: 0, sampleRate, samples };
}

/** A sound cut into chunks, each with the time at which a sound card would deliver it. */
export function inChunks({ time, sampleRate, samples }, size = 1024) {
  return Array.from({ length: Math.ceil(samples.length / size) }, (_, i) => [
    time + (Math.min((i + 1) * size, samples.length) * 1000) / sampleRate,
    { time: time + (i * size * 1000) / sampleRate, sampleRate, samples: samples.subarray(i * size, (i + 1) * size) },
  ]);
}

export const labelOf = ({ hours, minutes, seconds, frames }) => [hours, minutes, seconds, frames];
