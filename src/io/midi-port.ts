import { quote } from '../core/check.js';
import { advise, optionalPackage } from './optional-package.js';

/** A connection to the system's MIDI inputs or outputs, of which it opens one at a time. */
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
  return listPorts(await createMidiClient(() => {}));
}

/** Lists the names of the MIDI output ports, as `listMidiPorts` does the inputs. */
export async function listMidiOutputs(): Promise<string[]> {
  return listPorts(await createMidiSender());
}

export async function createMidiClient(onMessage: (bytes: number[]) => void): Promise<MidiClient> {
  const { Input } = await optionalPackage('@julusian/midi', import('@julusian/midi'));
  const input = reach(Input);
  input.on('message', (_delay, bytes) => onMessage(bytes));
  // Clock, timecode and SysEx are dropped unless asked for. Only active sensing is of no use.
  return clientOf(input, () => input.ignoreTypes(false, false, true));
}

export async function createMidiSender(): Promise<MidiClient & { readonly send: (bytes: number[]) => void }> {
  const { Output } = await optionalPackage('@julusian/midi', import('@julusian/midi'));
  const output = reach(Output);
  function send(bytes: number[]): void {
    try {
      if (output.isPortOpen()) output.sendMessage(bytes);
    } catch {
      // The port was unplugged a moment ago. It is reopened when it is back.
    }
  }
  return { ...clientOf(output), send };
}

interface NativePorts {
  getPortCount(): number;
  getPortName(index: number): string;
  openPort(index: number): void;
  closePort(): void;
  destroy(): void;
}

function reach<Ports>(Native: new () => Ports): Ports {
  try {
    return new Native();
  } catch (cause) {
    throw advise('Cannot reach the MIDI system. On Linux, install ALSA and check that /dev/snd/seq exists.', cause);
  }
}

function clientOf(ports: NativePorts, onOpen?: () => void): MidiClient {
  const names = (): string[] =>
    numbered(Array.from({ length: ports.getPortCount() }, (_, index) => ports.getPortName(index)));
  return {
    names,
    open(index) {
      try {
        ports.openPort(index);
        onOpen?.();
      } catch (cause) {
        throw advise(`Cannot open the MIDI port ${quote(names()[index])}: close other programs that use it.`, cause);
      }
    },
    close: () => ports.closePort(),
    destroy: () => ports.destroy(),
  };
}

function listPorts(client: MidiClient): string[] {
  try {
    return client.names();
  } finally {
    client.destroy();
  }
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
