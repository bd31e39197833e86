import { expect, jest, test } from '@jest/globals';
import { EventEmitter } from 'node:events';
import { firstValueFrom } from 'rxjs';
import { listMidiPorts, midiInput } from 'rx-dmx';

let ports = [];
let input;
class Input extends EventEmitter {
  constructor() {
    super();
    input = Object.assign(this, {
      openPort: jest.fn(),
      closePort: jest.fn(),
      destroy: jest.fn(),
      ignoreTypes: jest.fn(),
    });
  }
  getPortCount = () => ports.length;
  getPortName = (index) => ports[index];
}
jest.unstable_mockModule('@julusian/midi', () => ({ Input }));

test('an unknown name lists the ports', async () => {
  ports = ['Through', 'Keys'];
  expect(await listMidiPorts()).toEqual(ports);
  await expect(firstValueFrom(midiInput('Pads'))).rejects.toThrow("use one of 'Through', 'Keys'");
  expect(input.destroy).toHaveBeenCalled();
});

test('an unplugged port lets go of its notes, and is reopened at its new address', async () => {
  ports = ['Through', 'Keys 20:0'];
  await listMidiPorts();
  jest.useFakeTimers();
  const types = [];
  const subscription = midiInput('Keys 20:0').subscribe(({ type }) => types.push(type));
  await jest.advanceTimersByTimeAsync(1);
  expect(input.ignoreTypes).toHaveBeenCalledWith(false, false, true);
  input.emit('message', 0, [0x90, 60, 1]);
  expect(types).toEqual(['noteOn']);
  ports = [];
  jest.advanceTimersByTime(500);
  expect(types).toEqual(['noteOn', 'noteOff']);
  ports = ['Keys 24:0'];
  jest.advanceTimersByTime(1000);
  expect(input.openPort.mock.calls).toEqual([[1], [0]]);
  subscription.unsubscribe();
  expect(input.destroy).toHaveBeenCalledTimes(1);
  expect(jest.getTimerCount()).toBe(0);
  jest.useRealTimers();
});

test('with keepTrying an absent port is one warning, and is opened when it appears', async () => {
  expect(() => midiInput('Pad', { keepTrying: 'yes' })).toThrow('keepTrying of midiInput');
  ports = [];
  await listMidiPorts();
  jest.useFakeTimers();
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const subscription = midiInput('Pad', { keepTrying: true }).subscribe();
  await jest.advanceTimersByTimeAsync(5000);
  ports = ['Through', 'Pad 20:0'];
  jest.advanceTimersByTime(500);
  expect([input.openPort.mock.calls, warn.mock.calls.length]).toEqual([[[1]], 1]);
  subscription.unsubscribe();
  jest.useRealTimers().restoreAllMocks();
});

/** Opens a port, shows it each list of ports for a poll, and gives what it did in each. */
async function follow(name, first, ...later) {
  ports = first;
  await listMidiPorts();
  jest.useFakeTimers();
  const subscription = midiInput(name).subscribe();
  await jest.advanceTimersByTimeAsync(1);
  const deeds = [first, ...later].map((list, index) => {
    ports = list;
    if (index > 0) jest.advanceTimersByTime(500);
    const closes = input.closePort.mock.calls.map(() => 'close');
    const opens = input.openPort.mock.calls.map(([place]) => `open ${place}`);
    [input.closePort, input.openPort].forEach((call) => call.mockClear());
    return [...closes, ...opens].join();
  });
  subscription.unsubscribe();
  jest.useRealTimers();
  return deeds;
}

test('a port that has moved is reopened in a later turn than it is closed', async () => {
  expect(await follow('Pad', ['Pad 20:0'], ['Pad 24:0'], ['Pad 24:0'])).toEqual(['open 0', 'close', 'open 0']);
});

test('an unplugged controller is not replaced by its twin, and is found again at any address', async () => {
  const deeds = await follow(
    'Pad 20:0',
    ['Pad 20:0', 'Pad 24:0'],
    ['Pad 24:0'],
    ['Pad 24:0'],
    ['Pad 24:0', 'Pad 28:0'],
  );
  expect(deeds).toEqual(['open 0', 'close', '', 'open 1']);
});

test('ports of the very same name are numbered, and reopened by their order when one comes or goes', async () => {
  const [one, two] = [['Pad'], ['Pad', 'Pad']];
  ports = [...two, 'Keys', 'Pad'];
  expect(await listMidiPorts()).toEqual(['Pad', 'Pad #2', 'Keys', 'Pad #3']);
  expect(await follow('Pad #2', two, one, one, two)).toEqual(['open 1', 'close', '', 'open 1']);
  expect(await follow('Pad', two, one, one, one)).toEqual(['open 0', 'close', 'open 0', '']);
});
