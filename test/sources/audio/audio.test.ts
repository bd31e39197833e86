import { expect, test } from '@jest/globals';
import { from, map, of, timer, take } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import { analyzeAudio, decodePcm, playAudio } from 'rx-dmx';

const { sin, exp, PI, abs } = Math;

function collect(stream$) {
  const values = [];
  stream$.subscribe((value) => values.push(value));
  return values;
}

function tone(sampleRate, seconds, hz, gain) {
  const samples = new Float32Array(sampleRate * seconds);
  for (let index = 0; index < samples.length; index++) samples[index] = gain * sin((2 * PI * hz * index) / sampleRate);
  return { time: 0, sampleRate, samples };
}

/** 100 kicks, snares and hats at velocities of 0.3 to 1, 125 to 250 ms apart, over a tone. */
function drums(sampleRate, gain, seed) {
  const random = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  const voices = [
    (t) => 0.6 * sin(2 * PI * (50 * t + 2 * (1 - exp(-40 * t)))) * exp(-18 * t),
    (t) => (0.6 * (random() - 0.5) + 0.25 * sin(2 * PI * 190 * t)) * exp(-28 * t),
    (t) => 0.25 * (random() - 0.5) * sin(2 * PI * 9000 * t) * exp(-70 * t),
  ];
  const chunk = tone(sampleRate, 26, 220, 0.2 * gain);
  const hits = [];
  for (let time = 200; hits.length < 100; time += 125 + 125 * random()) {
    const [voice, velocity] = [voices[Math.floor(random() * 3)], gain * (0.3 + 0.7 * random())];
    const start = Math.round((time * sampleRate) / 1000);
    for (let at = 0; at < sampleRate / 2; at++) chunk.samples[start + at] += velocity * voice(at / sampleRate);
    hits.push(time);
  }
  return { chunk, hits };
}

const analyse = (...chunks) => collect(from(chunks).pipe(analyzeAudio()));
const onsets = (results) => results.filter(({ isOnset }) => isOnset).map(({ time }) => time);

test.each([
  [44_100, 1, 1],
  [48_000, 1, 2],
  [44_100, 0.01, 3],
  [48_000, 0.01, 4],
])('at %i Hz and gain %d, all 100 hits are found within 9 ms, with no false one', (rate, gain, seed) => {
  const { chunk, hits } = drums(rate, gain, seed);
  const times = onsets(analyse(chunk));
  const found = hits.filter((hit) => times.some((time) => abs(time - hit) <= 9)).length;
  expect([found, times.length]).toEqual([100, 100]);
});

test.each([41, 50, 220, 1000, 9000])('a steady tone of %i Hz has no onsets', (hz) => {
  expect(onsets(analyse(tone(44_100, 2, hz, 0.5)))).toEqual([]);
});

test('a tone lights its own band only', () => {
  const { level, bands } = analyse(tone(48_000, 1, 1200, 0.05)).at(-1);
  expect([level, ...bands].map((value) => Math.round(value * 10))).toEqual([10, 0, 0, 0, 0, 10, 0, 0, 0]);
});

test('silence and samples that are not numbers stay dark, and sound after them shows', () => {
  const samples = new Float32Array(8000).fill(NaN, 2000).fill(Infinity, 6000);
  const results = analyse({ time: -1000, sampleRate: 8000, samples }, tone(8000, 1, 440, 0.5));
  expect(new Set(results.slice(0, 90).flatMap(({ level, bands }) => [level, ...bands]))).toEqual(new Set([0]));
  expect(results.at(-1).level).toBeCloseTo(1, 1);
});

test('results do not depend on the size of chunks', () => {
  const wav = { ...drums(8000, 1, 5).chunk, duration: 26_000 };
  const rounded = (results) => JSON.stringify(results.map((result) => ({ ...result, time: result.time.toFixed(3) })));
  for (const step of [3, 187]) {
    const ticks = Array.from({ length: 9000 }, (_, index) => index * step);
    expect(rounded(collect(from(ticks).pipe(playAudio(wav), analyzeAudio())))).toBe(rounded(analyse(wav)));
  }
});

test('playAudio skips what a seek passes over, and ends with the file', () => {
  const wav = { ...tone(8000, 1, 440, 0.5), duration: 1000 };
  const chunks = collect(of(0, 25, 25, 900, 925, 100, 125, 990, 1015, 0, 25).pipe(playAudio(wav)));
  expect(chunks.map(({ time, samples }) => `${time}+${samples.length}`)).toEqual([
    '0+200',
    '900+200',
    '100+200',
    '990+80',
  ]);
});

test('the join at a seek is no onset', () => {
  const wav = { ...tone(8000, 2, 437, 0.5), duration: 2000 };
  const results = collect(of(0, 200, 400, 1001, 1200).pipe(playAudio(wav), analyzeAudio()));
  expect(results.at(-1).time).toBeGreaterThan(1150);
  expect(onsets(results)).toEqual([]);
});

test('decodePcm takes bytes split anywhere', () => {
  const bytes = Buffer.from('000080000080000020000060', 'hex');
  for (let cut = 0; cut <= bytes.length; cut++) {
    const chunks = collect(of(bytes.subarray(0, cut), bytes.subarray(cut)).pipe(decodePcm({ format: 's24le' })));
    expect(chunks.flatMap(({ samples }) => [...samples])).toEqual([-1, 0.5]);
  }
});

test.each([99.95, 100.05])('decodePcm stays with the clock when 100 ms of sound takes %d ms', (period) => {
  const scheduler = new TestScheduler(() => {});
  const errors = [];
  scheduler.run(() => {
    timer(period, period)
      .pipe(
        take(2000),
        map(() => new Uint8Array(400)),
        decodePcm({ sampleRate: 4000, channels: 1, format: 'u8' }),
      )
      .subscribe(({ time }) => errors.push(abs(time + 100 - scheduler.now())));
  });
  expect(errors).toHaveLength(2000);
  expect(Math.max(...errors)).toBeLessThan(1);
});

test('bad arguments throw when the pipeline is built', () => {
  expect(() => decodePcm({ format: 'S16_LE' as never })).toThrow('s16le');
  expect(() => analyzeAudio({ bands: 0 })).toThrow('1 to 64');
  expect(() => playAudio('song.wav' as never)).toThrow('readWavFile');
});
