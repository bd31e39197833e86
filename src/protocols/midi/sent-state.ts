import { FIRST_COMMAND } from './controllers.js';
import { PEDALS } from './held.js';

const [NOTE_OFF, NOTE_ON, CONTROL, START, CONTINUE, STOP] = [0x80, 0x90, 0xb0, 0xfa, 0xfb, 0xfc];

/** What a device has been told: the notes that are on, where its controllers are, and whether it is playing. */
export class SentState {
  readonly #latest = new Map<number, number[]>();
  #isPlaying = false;

  follow(bytes: number[]): void {
    const [status, number, value] = bytes;
    const kind = status & 0xf0;
    if (status === START || status === CONTINUE || status === STOP) this.#isPlaying = status !== STOP;
    const isNote = kind === NOTE_ON || kind === NOTE_OFF;
    if (!isNote && (kind !== CONTROL || number >= FIRST_COMMAND)) return;
    const key = (isNote ? status | NOTE_ON : status) * 128 + number;
    // Deleted first, so that the map keeps the order of sending.
    this.#latest.delete(key);
    if (kind === CONTROL || (kind === NOTE_ON && value > 0)) this.#latest.set(key, bytes);
  }

  /** The messages that bring a device that was just plugged in to the same state. */
  restore(): number[][] {
    return [...this.#latest.values()];
  }

  /** The messages that leave nothing sounding or running. A velocity of 0 is what puts out the pads of every make. */
  release(): number[][] {
    const held = this.restore().filter(
      ([status, number, value]) => status < CONTROL || (PEDALS.includes(number) && value > 0),
    );
    return [...held.map(([status, number]) => [status, number, 0]), ...(this.#isPlaying ? [[STOP]] : [])];
  }
}
