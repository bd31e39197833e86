import { twinsOf, type MidiClient } from '../../io/midi-port.js';

/** Keeps a client on one controller while ports come and go, and off any other of the same model. */
export class PortFollower {
  readonly #client: MidiClient;
  readonly #wanted: string;
  #opened?: { readonly name: string; readonly twins: number };
  /** Ports that were there beside ours, and have been ever since. None of them can be ours, come back. */
  #others: string[] = [];

  constructor(client: MidiClient, wanted: string) {
    this.#client = client;
    this.#wanted = wanted;
  }

  get isOpen(): boolean {
    return this.#opened !== undefined;
  }

  /** Opens the wanted port if it is among these. */
  open(names: readonly string[]): void {
    this.#others = this.#others.filter((name) => names.includes(name));
    const isLike = (name: string): boolean => bare(name).includes(bare(this.#wanted)) && !this.#others.includes(name);
    const index = names.includes(this.#wanted) ? names.indexOf(this.#wanted) : names.findIndex(isLike);
    if (index < 0) return;
    this.#client.open(index);
    this.#opened = { name: names[index], twins: twinsOf(names[index], names) };
    this.#others = names.filter((name) => name !== names[index]);
  }

  /**
   * Whether the open port is still among these. Ports of the very same name are known only by their order, so when
   * one comes or goes, none can be trusted to be the one that it was.
   */
  isAmong(names: readonly string[]): boolean {
    const opened = this.#opened;
    if (!opened || !names.includes(opened.name) || twinsOf(opened.name, names) !== opened.twins) return false;
    this.#others = names.filter((name) => name !== opened.name);
    return true;
  }

  close(): void {
    this.#opened = undefined;
    this.#client.close();
  }
}

/** A name without case, or the address that ALSA appends, which may change when the port is plugged in again. */
function bare(name: string): string {
  return name.replace(/ \d+:\d+$/, '').toLowerCase();
}
