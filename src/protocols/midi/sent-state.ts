import { FIRST_COMMAND } from './controllers.js';
import { PEDALS } from './held.js';

const [NOTE_OFF, NOTE_ON, CONTROL, PITCH_BEND, SYSEX] = [0x80, 0x90, 0xb0, 0xe0, 0xf0];
const [START, CONTINUE, STOP] = [0xfa, 0xfb, 0xfc];
/** SysEx that begins with this is an order for the moment, such as a show control GO. It must never come twice. */
const REAL_TIME = 0x7f;
/** The most that one `SysexBudget` keeps. A MIDI cable takes 2.6 seconds to send that many bytes. */
const [MAX_SYSEX_COUNT, MAX_SYSEX_BYTES] = [256, 8192];

/** What a device has been told: its mode, the notes that are on, where its controllers are, and whether it is playing. */
export class SentState {
  /** The SysEx before all else, which sets a mode. It is kept apart so that a stream of display text cannot push it out. */
  readonly #opening = new SysexBudget();
  readonly #later = new SysexBudget();
  /** In the order of sending. SysEx is known by its bytes as text. */
  readonly #latest = new Map<number | string, number[]>();
  /** Whether a note, a controller or another message for a channel has been sent. That ends the opening. */
  #hasBegun = false;
  #isPlaying = false;

  follow(bytes: number[]): void {
    const [status, number, value] = bytes;
    const kind = status & 0xf0;
    if (status === START || status === CONTINUE || status === STOP) this.#isPlaying = status !== STOP;
    else if (status === SYSEX) this.#followSysex(bytes);
    else if (kind === PITCH_BEND) this.#keep(status * 128, bytes);
    else if (kind === CONTROL && number < FIRST_COMMAND) this.#keep(status * 128 + number, bytes);
    else if (kind === NOTE_ON && value > 0) this.#keep(status * 128 + number, bytes);
    else if (kind === NOTE_ON || kind === NOTE_OFF) this.#latest.delete((status | NOTE_ON) * 128 + number);
    this.#hasBegun ||= status < SYSEX;
  }

  /** The messages that bring a device that was just plugged in to the same state. */
  restore(): number[][] {
    return [...this.#latest.values()];
  }

  /** The messages that leave nothing sounding or running. A velocity of 0 is what puts out the pads of every make. */
  release(): number[][] {
    const held = this.restore().filter(
      ([status, number, value]) => status < CONTROL || (status < PITCH_BEND && PEDALS.includes(number) && value > 0),
    );
    return [...held.map(([status, number]) => [status, number, 0]), ...(this.#isPlaying ? [[STOP]] : [])];
  }

  #followSysex(bytes: number[]): void {
    if (bytes[1] === REAL_TIME || bytes.length > MAX_SYSEX_BYTES) return;
    const isOpening = !this.#hasBegun && this.#opening.hasRoomFor(bytes.length);
    const key = `${isOpening} ${bytes.join()}`;
    for (const oldest of (isOpening ? this.#opening : this.#later).add(key, bytes.length)) this.#latest.delete(oldest);
    this.#keep(key, bytes);
  }

  #keep(key: number | string, bytes: number[]): void {
    // Deleted first, so that the map keeps the order of sending.
    this.#latest.delete(key);
    this.#latest.set(key, bytes);
  }
}

/** Keeps count of some SysEx, oldest first. */
class SysexBudget {
  readonly #sizes = new Map<string, number>();
  #bytes = 0;

  hasRoomFor(size: number): boolean {
    return this.#sizes.size < MAX_SYSEX_COUNT && this.#bytes + size <= MAX_SYSEX_BYTES;
  }

  /** Gives the keys that must go to make room. */
  add(key: string, size: number): string[] {
    const dropped: string[] = [];
    this.#remove(key);
    for (const oldest of this.#sizes.keys()) {
      if (this.hasRoomFor(size)) break;
      this.#remove(oldest);
      dropped.push(oldest);
    }
    this.#sizes.set(key, size);
    this.#bytes += size;
    return dropped;
  }

  #remove(key: string): void {
    this.#bytes -= this.#sizes.get(key) ?? 0;
    this.#sizes.delete(key);
  }
}
