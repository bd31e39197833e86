import { afterEach, expect, jest, test } from '@jest/globals';
import { of } from 'rxjs';
import { createSink, defineFixture, patch, readOflFixture, set, writeTo } from 'rx-dmx';
import { emitWarning } from '../../src/io/emit-warning.js';
import { udpError } from '../../src/io/udp-error.js';

const name = 'a\x1b[2J\x9b\n\u2028\u202eb';
const shown = 'a\uFFFD[2J\uFFFD\uFFFD\uFFFD\uFFFDb';
const lamp = defineFixture({ name, channels: [name], capabilities: { [name]: { [name]: 1 } } });

afterEach(() => void jest.restoreAllMocks());

test.each<[string, () => unknown]>([
  [
    'a list of known names',
    () => defineFixture({ name: 'Spot', channels: [name], capabilities: { gobo: {} } as never }),
  ],
  ['an attribute', () => lamp.at(1).look({ other: 1 } as never)],
  ['a capability', () => lamp.at(1).look({ [name]: 'other' } as never)],
  ['a rig', () => patch({ [name]: lamp.at(1), other: lamp.at(1) })],
  ['a fixture file', () => readOflFixture({ name, redirectTo: name })],
  ['a symbol', () => set({ 1: Symbol(name) as never })],
  ['a driver', () => createSink(Array(2).fill({ name, write() {} }))],
  [
    'a host',
    () => {
      throw udpError(`send to ${name}`, new Error(name));
    },
  ],
])('an error shows the name of %s as text', (_, fail) => {
  expect(fail).toThrow(shown);
  expect(fail).toThrow(/^[ -~\uFFFD]+$/);
});

test("a driver's fault shows its name and its message as text", async () => {
  const driver = { name, open: () => Promise.reject(new Error(name)), write() {} };
  const error = await new Promise<Error>((resolve) =>
    of({ 1: 255 }).pipe(writeTo(driver)).subscribe({ error: resolve }),
  );
  expect(error.message).toMatch(/^[ -~\uFFFD]+$/);
  expect(error.message.split(shown)).toHaveLength(3);
});

test('a warning of the process shows a name as text', () => {
  const emitted = jest.spyOn(process, 'emitWarning').mockImplementation(() => {});
  emitWarning(name);
  expect(emitted.mock.calls).toEqual([[shown]]);
});
