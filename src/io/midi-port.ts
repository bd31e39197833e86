import { quote } from '../core/check.js';
import { advise, optionalPackage } from './optional-package.js';

/** A connection to the system's MIDI inputs, of which it opens one at a time. */
export interface MidiClient {
  /** All different: the second of two ports named 'Pad' is 'Pad #2'. */
  names(): string[];
  /** Opens the port at this place in `names()`. */
  open(index: number): void;
  close(): void;
  destroy(): void;
}

/**
 * Lists the names of the MIDI input ports, without opening any. Of two ports named 'Pad', the second is 'Pad #2'.
 * Needs the package `@julusian/midi`.
 */
export async function listMidiPorts(): Promise<string[]> {
  const client = await createMidiClient(() => {});
  try {
    return client.names();
  } finally {
    client.destroy();
  }
}

export async function createMidiClient(onMessage: (bytes: number[]) => void): Promise<MidiClient> {
  const { Input } = await optionalPackage('@julusian/midi', import('@julusian/midi'));
  let input: InstanceType<typeof Input>;
  try {
    input = new Input();
  } catch (cause) {
    throw advise('Cannot reach the MIDI system. On Linux, install ALSA and check that /dev/snd/seq exists.', cause);
  }
  input.on('message', (_delay, bytes) => onMessage(bytes));
  const names = (): string[] =>
    numbered(Array.from({ length: input.getPortCount() }, (_, index) => input.getPortName(index)));
  return {
    names,
    open(index) {
      try {
        input.openPort(index);
        // Clock, timecode and SysEx are dropped unless asked for. Only active sensing is of no use.
        input.ignoreTypes(false, false, true);
      } catch (cause) {
        throw advise(`Cannot open the MIDI port ${quote(names()[index])}: close other programs that use it.`, cause);
      }
    },
    close: () => input.closePort(),
    destroy: () => input.destroy(),
  };
}

/** How many of the ports have the same name as this one to the system, itself included. */
export function twinsOf(name: string, names: readonly string[]): number {
  const unnumbered = (text: string): string => text.replace(/ #\d+$/, '');
  return names.filter((other) => unnumbered(other) === unnumbered(name)).length;
}

function numbered(names: readonly string[]): string[] {
  return names.map((name, index) => {
    const before = names.slice(0, index).filter((other) => other === name).length;
    return before === 0 ? name : `${name} #${before + 1}`;
  });
}
