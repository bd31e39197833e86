import { EventEmitter } from 'node:events';
import { afterEach, expect, jest, test } from '@jest/globals';
import { listMidiPorts } from '../../../src/io/midi-port.js';
import { midiDesk } from '../../../src/studio/desk/midi.js';
import { sampleDesk } from './sample-desk.js';

let system: { inputs: string[]; outputs: string[]; sent: number[][]; input?: Input };
class Port extends EventEmitter {
  isOpen = false;
  isPortOpen = () => this.isOpen;
  openPort = () => (this.isOpen = true);
  closePort = () => (this.isOpen = false);
  destroy = this.closePort;
}
class Input extends Port {
  getPortCount = () => system.inputs.length;
  getPortName = (index: number) => system.inputs[index];
  ignoreTypes = () => (system.input = this);
}
class Output extends Port {
  getPortCount = () => system.outputs.length;
  getPortName = (index: number) => system.outputs[index];
  sendMessage = (bytes: number[]) => system.sent.push(bytes);
}
jest.unstable_mockModule('@julusian/midi', () => ({ Input, Output }));
afterEach(() => void jest.useRealTimers().restoreAllMocks());

async function setUp(inputs: string[], outputs: string[]) {
  system = { inputs, outputs, sent: [] };
  await listMidiPorts();
  jest.useFakeTimers();
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const sample = sampleDesk();
  const subscription = midiDesk('Pad', sample.desk).subscribe();
  await jest.advanceTimersByTimeAsync(2000);
  return { ...sample, warn, subscription };
}

function plug(...ports: string[]) {
  Object.assign(system, { inputs: ports, outputs: ports, sent: [] });
  jest.advanceTimersByTime(500);
}

const play = (...bytes: number[]) => system.input!.emit('message', 0, bytes);

test('an absent controller is waited for, let go when it leaves, and lit when it is back', async () => {
  const { warn, value, desk, subscription } = await setUp([], []);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("There is no MIDI port 'Pad'")]]);
  plug('Pad 20:0');
  play(0x90, 36, 1);
  expect(system.sent).toContainEqual([0x90, 36, 127]);
  plug();
  expect(value('strobe')).toBe(false);
  desk.set('fog', true);
  plug('Pad 24:0');
  expect(system.sent).toContainEqual([0x91, 37, 127]);
  expect(system.sent).toContainEqual([0xb0, 7, 64]);
  system.sent = [];
  subscription.unsubscribe();
  expect(system.sent).toContainEqual([0x91, 37, 0]);
  expect([system.input!.isOpen, jest.getTimerCount()]).toEqual([false, 0]);
});

test('a controller with no output works, without a warning', async () => {
  const { warn, value, subscription } = await setUp(['Pad'], ['Synth']);
  play(0x90, 36, 1);
  expect([value('strobe'), system.sent, warn.mock.calls]).toEqual([true, [], []]);
  subscription.unsubscribe();
  expect(value('strobe')).toBe(false);
});
