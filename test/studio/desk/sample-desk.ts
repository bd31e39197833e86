import { BUILT_IN, LiveDesk } from '../../../src/studio/desk/live-desk.js';
import type { ControlOutline } from '../../../src/studio/desk/messages.js';

export const CONTROLS: ControlOutline[] = [
  { ...BUILT_IN[0], note: 35, cc: 64 },
  ...BUILT_IN.slice(1),
  { name: 'strobe', kind: 'button', initial: false, note: 36, cc: 20 },
  { name: 'fog', kind: 'toggle', initial: false, note: 37, channel: 2 },
  { name: 'haze', kind: 'slider', initial: 0.5, cc: 7 },
  { name: 'color', kind: 'choice', initial: 'red', options: ['red', 'blue', 'gold'], note: 40, cc: 8 },
  { name: 'speed', kind: 'choice', initial: 2, options: [2, 0.1, 1] },
];

/** A desk with a control of each kind, and the cues 1, 1.1, 2 and 3. */
export function sampleDesk() {
  const desk = new LiveDesk();
  const cues = [1, 1.1, 2, 3].map((number) => ({ number, name: `Look ${number}`, length: 1000, backLength: 800 }));
  const save = (controls: ControlOutline[]) => void (desk.outline = { controls, cues });
  save(CONTROLS);
  return {
    desk,
    save,
    value: (name: string) => desk.valueOf(desk.control(name)!),
    cue: () => cues[desk.log.live?.index ?? -1]?.number,
  };
}

/** Gives each input to `act` in turn, and lists what `read` finds after each. */
export function readAfterEach<T>(inputs: T[], act: (input: T) => void, read: () => unknown) {
  return inputs.map((input) => {
    act(input);
    return read();
  });
}
