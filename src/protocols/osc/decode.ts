import type { fromBuffer, OscArgOutputOrArray } from 'osc-min';

/** An OSC argument. A blob is bytes; a colour, MIDI message or time tag is an array of numbers; an impulse is true. */
export type OscArgument = number | bigint | string | boolean | null | Uint8Array | readonly OscArgument[];

/** An OSC message, with the time of its arrival in real milliseconds. */
export interface OscMessage {
  readonly time: number;
  readonly address: string;
  readonly args: readonly OscArgument[];
}

export const MAX_OSC_ADDRESS = 512;
const MAX_NESTING = 8;
const BUNDLE = new TextEncoder().encode('#bundle\0');
const ELEMENTS_AT = 16;
const SLASH = 0x2f;

/**
 * The messages of a packet, in order, with undefined for each that cannot be read. A bundle whose own framing is
 * broken or nests too deep is one such loss. Never throws.
 * @internal
 */
export function decodeOsc(packet: Uint8Array, time: number, parse: typeof fromBuffer): (OscMessage | undefined)[] {
  const messages: (OscMessage | undefined)[] = [];

  function read(bytes: Uint8Array): OscMessage | undefined {
    try {
      // A copy, as the parser lets a blob run past the end of a view.
      const message = parse(new Uint8Array(bytes));
      if (message.oscType !== 'message' || message.address.length > MAX_OSC_ADDRESS) return undefined;
      return { time, address: message.address, args: message.args.map((arg) => plain(arg, 0)) };
    } catch {
      return undefined;
    }
  }

  // The parser's own unpacking of bundles has no limit of depth, and hides bad elements.
  function unpack(bytes: Uint8Array, depth: number): void {
    if (!BUNDLE.every((byte, i) => bytes[i] === byte)) {
      if (bytes[0] !== SLASH) throw new RangeError('Element');
      return void messages.push(read(bytes));
    }
    if (depth >= MAX_NESTING || bytes.length < ELEMENTS_AT) throw new RangeError('Bundle');
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (let at = ELEMENTS_AT; at < bytes.length;) {
      const end = at + 4 + view.getUint32(at);
      if (end > bytes.length) throw new RangeError('Element');
      unpack(bytes.subarray(at + 4, end), depth + 1);
      at = end;
    }
  }

  try {
    unpack(packet, 0);
    return messages;
  } catch {
    return [undefined];
  }
}

function plain(arg: OscArgOutputOrArray, depth: number): OscArgument {
  switch (arg.type) {
    case 'array':
      if (depth >= MAX_NESTING) throw new RangeError('Array');
      return arg.value.map((inner) => plain(inner, depth + 1));
    case 'blob':
      return new Uint8Array(arg.value.buffer, arg.value.byteOffset, arg.value.byteLength);
    case 'color':
      return [arg.value.red, arg.value.green, arg.value.blue, arg.value.alpha];
    case 'bang':
      return true;
    default:
      return arg.value;
  }
}
