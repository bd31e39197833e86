// Plays a show into a device on virtual time, and reads what the device got.
import { createSink, type Frame, type Levels } from 'rx-dmx';
import { marbles, onTheWire, recordingDriver } from 'rx-dmx/testing';
import { startClocks } from './clocks.js';
import { lengthOf } from './length.js';
import { CHANNELS } from './rig.js';
import { streamOf } from './streams.js';

/** A show starts far from 0, as it does in real time. Near 0 a time in milliseconds could pass for one in beats. */
const ORIGIN = 1_000_000;

/** By the names of `CHANNELS`. */
export type Bytes = Record<string, number>;

const read = (levelOf: (channel: (typeof CHANNELS)[number]) => number): Bytes =>
  Object.fromEntries(CHANNELS.map((channel) => [channel.name, levelOf(channel)]));

export const bytesOf = (frame: Frame | Levels) => read(({ address }) => onTheWire(frame, address));
export const ZEROS = read(() => 0);

/**
 * By default the show plays until all is still, on a device that takes any number of writes at once. Each of `writes`
 * has its time since the start, and all that the device then holds.
 */
export function play(show, { until = lengthOf(show), device: { maxLag, ...device } = {} } = {}) {
  const driver = recordingDriver(device);
  let last: Frame | Levels = {};
  let failure: Error | undefined;
  marbles(({ scheduler }) => {
    scheduler.schedule(() => {
      const stage = createSink(driver, { maxLag, onStatus: ({ error }) => (failure ??= error) });
      const { clocks, running } = startClocks(show.clocks);
      const show$ = streamOf(show.stream, { clocks, rig: show.rig });
      running.add(
        show$.subscribe({ next: (frame) => stage.next((last = frame)), error: (error) => (failure = error) }),
      );
      scheduler.schedule(() => (running.unsubscribe(), stage.close()), until);
    }, ORIGIN);
  });
  if (failure) throw failure;

  const held = new Map<number, Uint8Array>();
  const writes = driver.writes.map(({ time, universes }) => {
    for (const [universe, bytes] of universes) held.set(universe, bytes);
    const bytes = read(({ universe, channels }) =>
      channels.reduce((level, channel) => level * 256 + (held.get(universe)?.[channel - 1] ?? 0), 0),
    );
    return { time: time - ORIGIN, bytes };
  });
  const at = (time: number) => writes.findLast((write) => write.time <= time)?.bytes ?? ZEROS;
  return { writes, at, end: at(Infinity), last };
}

/** What the audience sees, from 0 to 1: the light of each emitter, and where each head points. Wheels are left out. */
export function seen(bytes: Bytes) {
  return CHANNELS.filter(({ attribute }) => attribute !== 'gobo').map(({ name, light, attribute, step }) => {
    const level = bytes[name] / step / 255;
    // The wash is dark up to 8 and full at 134. Its strobe and its open shutter count as full.
    if (light === 'wash') return { name, light, isLight: true, level: Math.min(Math.max(bytes[name] - 8, 0) / 126, 1) };
    const isLight = attribute !== 'pan' && attribute !== 'tilt';
    const dimmer = isLight && attribute !== 'intensity' ? (bytes[`${light}.intensity`] ?? 255) / 255 : 1;
    return { name, light, isLight, level: level * dimmer };
  });
}

export const litIn = (bytes: Bytes) => seen(bytes).filter(({ isLight, level }) => isLight && level > 0);

/** A line for each channel that differs by over `slack` bytes. Two ways of computing a level may round it apart. */
export function differences(what: string, actual: Bytes, expected: Bytes, slack = 1) {
  return CHANNELS.filter(({ name, step }) => Math.abs(actual[name] - expected[name]) > slack * step).map(
    ({ name }) => `${what}: ${name} is ${actual[name]}, not ${expected[name]}`,
  );
}

/** The differences between two wires at the first of the times that has any. By default these are all their writes. */
export function firstDifferences(actual, expected, times?: number[]) {
  times ??= [...new Set([...actual.writes, ...expected.writes].map(({ time }) => time))].sort((a, b) => a - b);
  for (const time of times) {
    const found = differences(`at ${time} ms`, actual.at(time), expected.at(time));
    if (found.length > 0) return found;
  }
  return [];
}
