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
