import { existsSync, readFileSync, realpathSync, renameSync, statSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { quote, toError, warn } from '../../core/check.js';
import { Nap } from '../../time/nap.js';
import { timebase } from '../../time/timebase.js';
import type { LiveDesk, Settings } from './live-desk.js';
import { formatState, MAX_SIZE, parseState } from './state-format.js';

/** Milliseconds between two writes, which spares a memory card; and before another try, after a write has failed. */
const MIN_GAP = 200;
const RETRY = 1000;

/** Keeps what the operator has set on disk. Nothing that goes wrong with the file stops the show. */
export class StateFile {
  /** What the file held, if it could be read. */
  readonly settings?: Settings;
  readonly #path: string;
  /** A file that is not ours to overwrite is in the way. */
  #isBlocked = false;
  #written?: string;
  #hasFailed = false;

  /** Throws if the path is a folder or a device. */
  constructor(path: string) {
    const stats = existsSync(path) ? statSync(path) : undefined;
    if (stats && !stats.isFile()) throw new Error(`The state ${quote(path)} is not a file: give the path of one.`);
    // A write replaces the file that a link points to, and not the link.
    this.#path = stats ? realpathSync(path) : path;
    if (!stats || stats.size === 0) return;
    try {
      if (stats.size > MAX_SIZE) throw new Error('too large for a state file');
      this.settings = parseState(readFileSync(path), timebase().now());
    } catch (thrown) {
      this.#setAside(path, toError(thrown));
    }
  }

  /** Writes after each change, until the result is called. That resolves once the last change has been written. */
  keep(desk: LiveDesk): () => Promise<void> {
    let isDue = false;
    let isUrgent = false;
    let isStopping = false;
    let writing: Promise<void> | undefined;
    const nap = new Nap(timebase());
    const writeAll = async (): Promise<void> => {
      while (isDue) {
        isDue = isUrgent = false;
        const isWritten = await this.#write(formatState(onSystemClock(desk.settings)));
        if (isStopping) continue;
        isDue ||= !isWritten;
        if (!isUrgent) await nap.take(isWritten ? MIN_GAP : RETRY);
      }
      writing = undefined;
    };
    let orders = desk.log.orders;
    const following = desk.change$.subscribe((control) => {
      if (this.#isBlocked) return;
      isDue = true;
      // A go or a switch is written at once. Sliders and follow-ons may come many times a second.
      isUrgent ||= control ? control.kind !== 'slider' : desk.log.orders > orders;
      orders = desk.log.orders;
      if (isUrgent) nap.wake();
      writing ??= writeAll();
    });
    return async () => {
      following.unsubscribe();
      isStopping = true;
      nap.wake();
      await writing;
    };
  }

  /** The file gets its name only when it is whole and on the disk, so a kill or a power cut leaves the old or the new. */
  async #write(text: string): Promise<boolean> {
    if (text === this.#written) return true;
    const draft = `${this.#path}.writing`;
    try {
      const file = await open(draft, 'w');
      await file
        .writeFile(text)
        .then(() => file.sync())
        .finally(() => file.close());
      await rename(draft, this.#path);
      this.#written = text;
      this.#hasFailed = false;
    } catch (thrown) {
      await rm(draft, { force: true }).catch(() => {});
      const remedy = 'Check that its folder exists and has room. The show goes on, and it is tried again.';
      if (!this.#hasFailed) warn(`The state cannot be written to ${this.#path}: ${toError(thrown).message}. ${remedy}`);
      this.#hasFailed = true;
    }
    return !this.#hasFailed;
  }

  #setAside(path: string, { message, code }: NodeJS.ErrnoException): void {
    const what = `The state in ${path} is ${code ? `unreadable (${code})` : message}.`;
    let number = 1;
    while (existsSync(`${this.#path}.set-aside-${number}`)) number++;
    try {
      renameSync(this.#path, `${this.#path}.set-aside-${number}`);
      warn(`${what} It is set aside as ${this.#path}.set-aside-${number}, and the show starts afresh.`);
    } catch {
      this.#isBlocked = true;
      warn(`${what} It cannot be set aside, so the show starts afresh and keeps no state: move the file away.`);
    }
  }
}

/**
 * The command's own time never steps, but the next start reads the system clock. A computer with no battery sets that
 * from the network, perhaps hours forward, after the command has started. Those hours must not count as time spent down.
 */
function onSystemClock(settings: Settings): Settings {
  const time = timebase();
  const step = Math.round((time.wall() - time.now()) / 1000) * 1000;
  return { ...settings, steps: settings.steps.map((each) => ({ ...each, at: each.at + step })) };
}
