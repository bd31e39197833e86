/** SysEx under the number for private use, which devices ignore. A count and the closing F7 follow. */
const PROBE = [0xf0, 0x7d, ...new TextEncoder().encode('rx-dmx')];
/** Milliseconds between probes. One at the start is not enough: a device that passes all on may be switched on later. */
const PROBE_PERIOD = 1000;
/** An echo that is not back this many milliseconds after its probe is lost. */
const ECHO_TIME = 1000;
const MAX_SENT = 4096;

/**
 * Finds out whether a port gives back what it is sent, as Midi Through, the IAC bus and loopMIDI do. A lit pad would
 * come back from there as a press. MIDI keeps its order, so a probe that is sent ahead is back before any such echo.
 */
export class EchoGuard {
  #sent: string[] = [];
  #probes = 0;
  #probedAt = -Infinity;
  #foundAt?: number;

  get isLoop(): boolean {
    return this.#foundAt !== undefined;
  }

  /** What to send for these messages: perhaps a probe first, and nothing at all into a loop. */
  pass(messages: number[][], now: number): number[][] {
    if (this.isLoop || messages.length === 0) return [];
    const isDue = now - this.#probedAt >= PROBE_PERIOD;
    if (isDue) this.#probedAt = now;
    const all = isDue ? [[...PROBE, this.#probes++ % 128, 0xf7], ...messages] : messages;
    this.#sent.push(...all.map(textOf));
    this.#sent.splice(0, this.#sent.length - MAX_SENT);
    return all;
  }

  /** Whether a message that has come in is one of ours. */
  isEcho(bytes: readonly number[], now: number): boolean {
    const isProbe = PROBE.every((byte, i) => bytes[i] === byte);
    const isAwaited = this.isLoop ? now - this.#foundAt! < ECHO_TIME : isProbe;
    if (!isAwaited) return false;
    const place = this.isLoop ? this.#sent.indexOf(textOf(bytes)) : this.#sent.lastIndexOf(textOf(bytes));
    if (place < 0) return false;
    this.#sent.splice(0, place + 1);
    this.#foundAt ??= now;
    return true;
  }
}

/** Some systems turn a note-on of velocity 0 into a note-off. */
function textOf(bytes: readonly number[]): string {
  return (bytes[0] >> 4 === 8 ? [bytes[0] + 0x10, bytes[1], 0] : bytes).join();
}
