import { Subject } from 'rxjs';
import { toError } from '../../core/check.js';
import type { LoadedShow } from '../thread/requests.js';
import { compile } from './compile.js';
import { withCueShows } from './cue-shows.js';
import { ShowError, type Bundle } from './fault.js';
import { ShowThread } from './show-thread.js';
import { nextSave, type Stamps } from './watch.js';

/** How many good saves are kept, to go back to when a later one fails while it plays. */
const MAX_KEPT = 8;
/** After this many milliseconds a load is reported as a likely hang, though it may yet finish. */
const SLOW = 2000;

export interface RunningShow extends LoadedShow {
  readonly thread: ShowThread;
}

/** Keeps the newest save of a show that works running, in a thread of its own. */
export class Loader {
  /** Emits when `show` or `error` has changed. */
  readonly change$ = new Subject<void>();
  show?: RunningShow;
  /** What is wrong with the newest save. */
  error?: ShowError;
  loads = 0;
  /** Plays a frame of a save before it takes over, and rejects if that fails. */
  onTrial?: (show: RunningShow) => Promise<unknown>;
  readonly #file: string;
  readonly #closing = new AbortController();
  /** Of the files of the newest save. */
  #stamps: Stamps = new Map();
  #good: Bundle[] = [];
  #trial?: ShowThread;
  #spare?: ShowThread;
  #isWatching = false;

  constructor(file: string) {
    this.#file = file;
  }

  /** Loads the show once. Rejects if it is faulty. */
  async load(): Promise<void> {
    this.#spare = new ShowThread();
    await this.#try(await compile(this.#file, new Map()));
  }

  /** Loads the show, and again after each save, until it is closed. */
  async watch(): Promise<void> {
    const { signal } = this.#closing;
    this.#isWatching = true;
    this.#spare = new ShowThread();
    while (!signal.aborted) {
      const stamps: Stamps = new Map();
      this.#stamps = stamps;
      const bundle = await compile(this.#file, stamps).catch((error: ShowError) => this.#refuse(error));
      // Not awaited: the next save may be the cure for one that hangs.
      if (bundle && !signal.aborted) this.#try(bundle).catch((error) => this.#refuse(error));
      await nextSave(stamps, signal);
      this.#dropTrial();
    }
  }

  /** Starts the last good save again if nothing is running: one that failed at one position may work at another. */
  revive(): void {
    const bundle = this.#good.at(-1);
    if (bundle && !this.show && !this.#trial && !this.#closing.signal.aborted)
      this.#try(bundle, true).catch(() => this.#fallBack());
  }

  close(): void {
    this.#closing.abort();
    this.#dropTrial();
    for (const thread of [this.show?.thread, this.#spare]) thread?.stop();
  }

  async #try(bundle: Bundle, isOld = false): Promise<void> {
    this.#dropTrial();
    const thread = (this.#trial = this.#spare ?? new ShowThread());
    this.#spare = undefined;
    let warning: NodeJS.Timeout | undefined;
    try {
      await thread.ask('ready');
      if (this.#isWatching) warning = setTimeout(() => void this.#warnOfHang(thread), SLOW);
      const loaded = await thread.load(bundle);
      if (loaded.desk.cues.some((cue) => cue.show)) clearTimeout(warning);
      const show = { ...(await withCueShows(loaded, thread, this.#stamps, this.show)), thread };
      await this.onTrial?.(show);
      if (this.#trial === thread) this.#takeOver(show, isOld ? undefined : bundle);
    } catch (thrown) {
      // A save may be refused while its thread is still well.
      thread.stop();
      if (this.#trial === thread) throw thrown;
    } finally {
      clearTimeout(warning);
      if (this.#trial === thread) this.#trial = undefined;
      if (this.#isWatching && !this.#closing.signal.aborted) this.#spare ??= new ShowThread();
    }
  }

  #takeOver(show: RunningShow, saved?: Bundle): void {
    this.show?.thread.stop();
    this.show = show;
    show.thread.expectPace();
    show.thread.onFailure = (error) => {
      this.show = undefined;
      this.error = error;
      this.change$.next();
      if (!this.#trial) this.#fallBack();
    };
    if (saved) {
      this.#good = [...this.#good, saved].slice(-MAX_KEPT);
      this.error = undefined;
      this.loads = this.loads + 1;
    }
    this.change$.next();
  }

  #fallBack(): void {
    if (this.#good.length < 2) return;
    this.#good.pop();
    this.revive();
  }

  async #warnOfHang(thread: ShowThread): Promise<void> {
    const error = await thread.errorHere(`The show seems to hang: it is still loading after ${SLOW / 1000} s.`);
    if (this.#trial === thread) this.#report(error);
  }

  #refuse(thrown: unknown): undefined {
    this.#report(thrown instanceof ShowError ? thrown : new ShowError(toError(thrown).message, this.#file));
    this.revive();
    return undefined;
  }

  #report(error: ShowError): void {
    this.error = error;
    this.change$.next();
  }

  #dropTrial(): void {
    this.#trial?.stop();
    this.#trial = undefined;
  }
}
