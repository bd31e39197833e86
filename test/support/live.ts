import { jest } from '@jest/globals';
import { map, merge, NEVER, timer, type Observable } from 'rxjs';
import { createSink, defineFixture, patch, readOflFixture, transport, type Frame, type Levels } from 'rx-dmx';
import { marbles, recordingDriver } from 'rx-dmx/testing';

export const headType = defineFixture({
  name: 'Head',
  channels: ['pan', 'panFine', 'tilt', 'intensity', 'red', 'green', 'blue', 'gobo'],
  capabilities: { gobo: { open: 0, stars: 40 } },
});
export const parType = defineFixture({ name: 'Par', channels: ['red', 'green', 'blue'] });
export const ledType = defineFixture({ name: 'LED', channels: ['red', 'redFine', 'green', 'greenFine'] });

/** One channel: closed, a dimmer up to 134, a strobe, and open from 240. */
export const washType = readOflFixture({
  name: 'Wash',
  availableChannels: {
    Light: {
      capabilities: [
        { dmxRange: [0, 7], type: 'ShutterStrobe', shutterEffect: 'Closed' },
        { dmxRange: [8, 134], type: 'Intensity' },
        { dmxRange: [135, 239], type: 'ShutterStrobe', shutterEffect: 'Strobe' },
        { dmxRange: [240, 255], type: 'ShutterStrobe', shutterEffect: 'Open' },
      ],
    },
  },
  modes: [{ name: 'One', channels: ['Light'] }],
}).mode('One');

export const rig = patch({ head: headType.at(1), par: parType.at(11), led: ledType.at(21), wash: washType.at(31) });

/** An open-ended stream of values at their times. */
export const events = <T>(...pairs: [number, T][]) =>
  merge(NEVER, ...pairs.map(([time, value]) => timer(time).pipe(map(() => value))));

/** Plays into a sink on virtual time. `at` gives a channel's byte at the device, and `all` each byte that it has had. */
export function onWire(duration: number, show: () => Observable<Frame | Levels>) {
  const driver = recordingDriver();
  let failure: Error | undefined;
  marbles(({ scheduler }) => {
    const stage = createSink(driver, {
      onStatus({ error }) {
        if (error) failure = error;
      },
    });
    const playing = show().subscribe(stage);
    scheduler.schedule(() => (playing.unsubscribe(), stage.close()), duration);
  });
  if (failure) throw failure;
  const at = (channel: number, time: number) => driver.history(channel).findLast(([when]) => when <= time)?.[1];
  const all = (channel: number) =>
    driver
      .history(channel)
      .map(([, level]) => level)
      .filter((level, i, list) => level !== list[i - 1]);
  return { at, all, driver, over: (channel: number, ...times: number[]) => times.map((time) => at(channel, time)) };
}

/** The warnings that some code gives. */
export function warningsOf(action: () => unknown) {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  try {
    action();
    return warn.mock.calls.map(([text]) => text as string);
  } finally {
    warn.mockRestore();
  }
}

/** `events` that carry their times, and so count from their own instant and not from the last tick. */
export const timedEvents = <T>(...pairs: [number, T][]) =>
  events(...pairs.map(([time, value]): [number, { time: number; value: T }] => [time, { time, value }]));

/** A playing transport that seeks to a position at a time. */
export function seekingTransport(time: number, position: number) {
  const song = transport();
  song.play();
  timer(time).subscribe(() => song.seek(position));
  return song;
}
