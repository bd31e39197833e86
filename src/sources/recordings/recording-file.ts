import { printable, toError, warn } from '../../core/check.js';
import { channelsOf, type Channels } from '../../core/levels/channels.js';
import { isFseq } from '../../formats/fseq/header.js';
import { FseqReader } from '../../formats/fseq/reader.js';
import type { Universes } from '../../formats/fseq/universes.js';
import { MAX_LINE } from '../../formats/ola-show/ola-show.js';
import { ShowReader } from '../../formats/ola-show/reader.js';
import { HoldingReader } from '../../formats/recording/holding-reader.js';
import type { RecordingReader } from '../../formats/recording/recording.js';
import { RunLooks } from '../../formats/recording/run-looks.js';
import { openVersion, stampNow, type FileVersion } from '../../io/file-version.js';
import { linesOf } from '../../io/line-file.js';
import { unpack } from '../../io/unpack.js';
import { goodCopyOf, keepGoodCopy } from './good-copies.js';

export interface OpenRecording {
  readonly reader: RecordingReader;
  /** Of the file on disk when it was opened, even if an earlier version is playing. */
  readonly stamp: string;
  readonly close: () => void;
}

/** What must be known of a recording before it plays. */
export interface RecordingOutline {
  /** In milliseconds. */
  readonly length: number;
  readonly channels: Channels;
}

/** A recording on disk. It is opened anew each time that it plays, so a new version is seen from the next lap on. */
export class RecordingFile {
  readonly path: string;
  readonly #universes: Universes;
  #hasOpened = false;
  /** Of the last version that got a warning. Each version gets only one. */
  #warnedStamp?: string;

  constructor(path: string, universes: Universes) {
    this.path = path;
    this.#universes = universes;
  }

  /**
   * Throws if the file cannot be played, unless it has opened before: a show must live through the copying of a new
   * version. It then gives the last good version, or else a second of nothing, after which a loop tries again.
   */
  open(): OpenRecording {
    const stamp = stampNow(this.path);
    const last = goodCopyOf(this);
    try {
      return this.#read(openVersion(this.path), last);
    } catch (thrown) {
      if (!this.#hasOpened) throw thrown;
      this.#warn(stamp, `${toError(thrown).message} ${last ? 'The last good version plays on.' : 'The lights hold.'}`);
      return { reader: last ? this.#readerOf(last) : new HoldingReader(), stamp, close() {} };
    }
  }

  /** Why it cannot be played, if it cannot. Only its first levels are read. */
  problem(): string | undefined {
    try {
      this.#read(openVersion(this.path)).close();
      return undefined;
    } catch (thrown) {
      const isBeingCopied = goodCopyOf(this) !== undefined && stampNow(this.path) !== 'absent';
      return isBeingCopied ? undefined : toError(thrown).message;
    }
  }

  /** A file in OLA's format is read to its end for this. */
  outline(): RecordingOutline {
    const { reader, close } = this.open();
    try {
      reader.seek(reader.length === undefined ? Infinity : 0);
      return { length: reader.length ?? reader.end!, channels: channelsOf(new RunLooks().of(reader.runs)) };
    } finally {
      close();
    }
  }

  #read(version: FileVersion, last?: FileVersion): OpenRecording {
    const { stamp, isCopy, isOverwritten, close } = version;
    try {
      const reader = this.#readerOf(version);
      const isText = reader.length === undefined;
      const hasChanged = last !== undefined && last.stamp !== stamp;
      // A text file, or one that is being copied, may throw only when its first levels are read. A spare reader tries.
      if (isText || hasChanged) this.#readerOf(version).seek(0);
      const cut = reader.shortfall && `'${printable(this.path)}' is cut short: ${reader.shortfall}`;
      if (cut && last && !this.#readerOf(last).shortfall) throw new RangeError(`${cut} are there.`);
      if (cut) this.#warn(stamp, `${cut} will play.`);
      this.#hasOpened = true;
      keepGoodCopy(this, version);
      return { reader: isCopy ? reader : new HoldingReader(reader, isOverwritten), stamp, close };
    } catch (thrown) {
      close();
      throw thrown;
    }
  }

  #readerOf(file: FileVersion): RecordingReader {
    return isFseq(file.read(0, 4))
      ? new FseqReader({ ...file, unpack }, this.path, this.#universes)
      : new ShowReader(linesOf(file, MAX_LINE), this.path, this.#universes.first);
  }

  #warn(stamp: string, message: string): void {
    if (stamp !== this.#warnedStamp) warn(message);
    this.#warnedStamp = stamp;
  }
}
