import { describe, expect, test } from '@jest/globals';
import fc from 'fast-check';
import { from, of, pipe } from 'rxjs';
import { decodeLtc, decodePcm, followLtc, timecodeToMs } from 'rx-dmx';
import { inChunks, labelOf, labelsFrom, ltcSound } from '../../support/ltc.js';
import { collect } from '../../support/play.js';
import { noise } from '../../support/sound.js';
import { playTimed } from '../../support/timed.js';

const RATES = [24, 25, 29.97, 30];
const decode = (...chunks) => collect(from(chunks).pipe(decodeLtc()));

function lowPass(hertz: number) {
  const pull = 1 - Math.exp((-2 * Math.PI * hertz) / 48_000);
  let level = 0;
  return (sample: number) => (level += (sample - level) * pull);
}

function highPass(hertz: number) {
  const low = lowPass(hertz);
  return (sample: number) => sample - low(sample);
}

/** A resonance, which rings on after each edge. */
function ringing(hertz: number, damping: number) {
  const feedback = 2 * damping * Math.cos((2 * Math.PI * hertz) / 48_000);
  let [last, before] = [0, 0];
  return (sample: number) => {
    const next = sample / 4 + feedback * last - damping ** 2 * before;
    before = last;
    last = next;
    return next;
  };
}

function hiss(level: number) {
  const random = noise(1);
  return (sample: number) => sample + level * random();
}

const overdrive = (sample: number) => Math.max(-1, Math.min(1, 8 * sample));

function inTurn(...stages) {
  return (sample: number, i: number) => stages.reduce((value, stage) => stage(value, i), sample);
}

/** Each makes a function of a sample and its index. */
const CHANNELS = {
  clean: () => (sample) => sample,
  'inverted, at -60 dB': () => (sample) => sample * -0.002,
  'with noise 6 dB below it': () => inTurn(hiss(0.433), (sample) => sample / 2),
  'cut above 2 kHz': () => lowPass(2000),
  'cut below 1 kHz': () => highPass(1000),
  'as spikes, with hiss': () => inTurn(highPass(4000), hiss(0.02)),
  'as clipped spikes': () => inTurn(highPass(3500), hiss(0.01), overdrive),
  'as spikes that swing back': () => inTurn(highPass(5000), highPass(5000), hiss(0.01)),
  'as spikes that ring': () => inTurn(highPass(3000), ringing(7000, 0.85), hiss(0.005)),
  'as spikes that are lower one way': () => inTurn(highPass(4000), (x) => (x < 0 ? x / 3 : x), hiss(0.01)),
  'as faint spikes on hum and an offset': () =>
    inTurn(highPass(4000), hiss(0.02), (sample, i) => (sample + Math.sin(i / 153)) / 100 + 0.3),
  'under louder hum and an offset': () => (sample, i) => sample / 5 + 0.3 * Math.sin(i / 153) + 0.3,
};

const through = (channel: string, sound) => ({ ...sound, samples: sound.samples.map(CHANNELS[channel]()) });
const asSpikes = (sound) => through('as spikes, with hiss', sound);

describe('decodeLtc', () => {
  const offSpeed = RATES.flatMap((fps) => {
    const labels = labelsFrom([19, 58, 59, 18], fps, 17);
    return [0.9, 1.1].map((speed) => ({ fps, speed, labels, sound: ltcSound(labels, fps, { speed }) }));
  });

  test.each(Object.keys(CHANNELS))('every frame is read at each rate, and 10%% off speed: %s', (channel) => {
    for (const { fps, speed, labels, sound } of offSpeed) {
      // The very first and last edges of a sound may be lost in a filter.
      const isInner = ({ time }) => time > 10 && time < 15_500 / fps / speed;
      const frames = decode(through(channel, sound)).filter(isInner);
      expect(frames.map(labelOf)).toEqual(labels.slice(1, -1));
      expect(frames.at(-1).time).toBeCloseTo(15_000 / fps / speed, 0);
      expect(frames[0].isDropFrame ?? false).toBe(fps === 29.97);
    }
  });

  test.each([16_000, 22_050, 44_100, 192_000])('from the first frame to the last, at %d Hz', (sampleRate) => {
    const labels = labelsFrom([23, 59, 59, 27], 30, 6);
    expect(decode(ltcSound(labels, 30, { sampleRate })).map(labelOf)).toEqual(labels);
  });

  test('one channel can be picked from beside loud music', () => {
    const [labels, random] = [labelsFrom([1, 0, 0, 0], 25, 3), noise(2)];
    const stereo = Float32Array.from([...ltcSound(labels, 25).samples].flatMap((sample) => [random(), sample / 50]));
    const sound$ = of(new Uint8Array(stereo.buffer)).pipe(
      decodePcm({ sampleRate: 48_000, format: 'f32le', channel: 2 }),
    );
    expect(collect(sound$.pipe(decodeLtc())).map(labelOf)).toEqual(labels);
  });

  test('however sound is cut into chunks or cut short, it gives the frames that it holds', () => {
    const labels = labelsFrom([1, 2, 3, 4], 25, 4);
    const sound = ltcSound(labels, 25, { sampleRate: 24_000 });
    const property = fc.property(fc.integer({ min: 7, max: 2000 }), fc.nat(3840), (size, end) => {
      const chunks = inChunks({ ...sound, samples: sound.samples.subarray(0, end) }, size).map(([, chunk]) => chunk);
      const frames = decode(...chunks);
      expect(frames.map(labelOf)).toEqual(labels.slice(0, frames.length));
      expect(frames.length).toBeGreaterThanOrEqual(Math.floor(end / 960));
      frames.forEach(({ time }, i) => expect(time).toBeCloseTo(i * 40, 0));
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });

  test('random samples give no frame, and do not deafen it to timecode after them', () => {
    const labels = labelsFrom([1, 2, 3, 4], 25, 3);
    const property = fc.property(fc.float32Array({ maxLength: 3000, size: 'max' }), (samples) => {
      const frames = decode({ time: 0, sampleRate: 48_000, samples }, ltcSound(labels, 25)).map(labelOf);
      expect(frames).toEqual(labels.slice(-Math.max(2, frames.length)));
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('timecode in reverse gives no frame', () => {
    const sound = ltcSound(labelsFrom([1, 0, 0, 0], 25, 30), 25);
    for (const { samples } of [asSpikes(sound), sound]) {
      expect(decode({ ...sound, samples: samples.toReversed() })).toEqual([]);
    }
  });

  test('tape that winds up from a quarter to three times its speed is read', () => {
    const labels = labelsFrom([1, 0, 0, 0], 25, 20);
    const { samples, ...sound } = ltcSound(labels, 25);
    const wound = [];
    for (let at = 0; at < samples.length; at += 0.25 * 12 ** (at / samples.length)) wound.push(samples[Math.floor(at)]);
    expect(decode({ ...sound, samples: Float32Array.from(wound) }).map(labelOf)).toEqual(labels);
  });

  test('spikes are read across a jump and midnight, and a lone false label among them is left out', () => {
    const labels = [...labelsFrom([23, 59, 59, 21], 25, 8), ...labelsFrom([5, 0, 0, 0], 25, 8)];
    const frames = decode(asSpikes(ltcSound(labels.with(11, [5, 40, 0, 3]), 25)));
    expect(frames.map(labelOf).slice(-14)).toEqual(labels.toSpliced(11, 1).slice(-14));
    frames.slice(-4).forEach(({ time }, i) => expect(time).toBeCloseTo(40 * (12 + i), 0));
  });

  test('spikes that repeat one frame are read', () => {
    const frames = decode(asSpikes(ltcSound(Array(10).fill([1, 2, 3, 4]), 25)));
    expect(frames.map(labelOf).slice(-7)).toEqual(Array(7).fill([1, 2, 3, 4]));
  });
});

describe('followLtc', () => {
  test.each(RATES.flatMap((fps) => [0.9, 1, 1.1].map((speed) => [fps, speed])))(
    'at %d frames a second and speed %d, it is within 10 ms once a second has ended',
    (fps, speed) => {
      const sound = ltcSound(labelsFrom([1, 0, 58, 10], fps, 75), fps, { speed, sampleRate: 24_000 });
      const start = timecodeToMs('01:00:58:10', fps);
      const ticks = playTimed(inChunks(sound, 512), pipe(decodeLtc(), followLtc()), 3500).filter(
        ([time]) => time > 1500,
      );
      expect(ticks.length).toBeGreaterThan(70);
      const errors = ticks.slice(0, 40).map(([time, shown]) => Math.abs(shown - start - time * speed));
      expect(Math.max(...errors)).toBeLessThan(10);
    },
  );

  const arriving = (labels: number[][], clockOffset = 0) =>
    labels.map(([hours, minutes, seconds, frames], i) => [
      40 * (i + 1),
      { time: clockOffset + 40 * i, hours, minutes, seconds, frames },
    ]);

  test('one false label moves nothing, a jump seeks, and silence ends in standing still', () => {
    const labels = [...labelsFrom([0, 0, 1, 0], 25, 25), ...labelsFrom([0, 0, 30, 0], 25, 25)];
    labels[10] = [4, 0, 1, 10];
    const ticks = new Map(playTimed(arriving(labels), followLtc({ freewheel: 500 }), 4000));
    for (const time of [100, 450, 500, 550, 1000]) expect(ticks.get(time)).toBeCloseTo(1000 + time);
    expect(ticks.get(1100)).toBeCloseTo(30_100);
    expect(ticks.get(3900)).toBe(ticks.get(2500));
  });

  test('a repeated frame parks the clock', () => {
    const labels = [...labelsFrom([0, 0, 1, 0], 25, 10), ...Array(10).fill([0, 0, 1, 9])];
    expect(playTimed(arriving(labels), followLtc(), 1000).at(-1)![1]).toBe(1360);
  });

  test('it takes sound as well as frames, and frames timed by another clock', () => {
    const labels = labelsFrom([0, 0, 1, 0], 25, 25);
    for (const heard of [inChunks(ltcSound(labels, 25)), arriving(labels, 1e6)]) {
      expect(new Map(playTimed(heard, followLtc(), 1100)).get(900)).toBeCloseTo(1900, 0);
    }
  });
});
