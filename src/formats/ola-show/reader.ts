import { printable, quote, toError } from '../../core/check.js';
import { slotOf, type Slot } from '../../core/levels/address.js';
import { nothingToPlay, type OnChange, type RecordingReader } from '../recording/recording.js';
import { HEADER, MAX_LINE, mayBeCut, parseFrame, parseWait } from './ola-show.js';

const MAX_CHECKPOINTS = 64;

/** The lines of a file, by byte offset. */
export interface Lines {
  readonly size: number;
  readonly lineAt: (offset: number) => { text: string; next: number; isEnded: boolean };
}

interface Bookmark {
  offset: number;
  line: number;
  /** When the next frame is due, or when the show ends. */
  time: number;
  /** One for each universe. The arrays never change, so checkpoints and frames share them. */
  readonly runs: Map<Slot, Uint8Array>;
}

/** Reads a show up to any time, forwards or back, keeping a bounded number of places to go back to. */
export class ShowReader implements RecordingReader {
  readonly #lines: Lines;
  readonly #name: string;
  readonly #first: number;
  #place: Bookmark = { offset: 0, line: 0, time: 0, runs: new Map() };
  #checkpoints: Bookmark[];
  /** Bytes between checkpoints. */
  #spacing = 65_536;
  #position = -Infinity;
  #isEnded = false;

  /** `first` is the file's number for universe 1. */
  constructor(lines: Lines, name: string, first: number) {
    this.#lines = lines;
    this.#name = `'${printable(name)}'`;
    this.#first = first;
    const { text = HEADER, isEnded } = this.#nextLine() ?? {};
    if (isEnded ? text.trim() !== HEADER : !HEADER.startsWith(text.trim()))
      throw new SyntaxError(
        `${this.#name} is not a recording: it begins ${quote(text)}. Use an '${HEADER}' or FSEQ file.`,
      );
    this.#checkpoints = [copy(this.#place)];
  }

  get runs(): ReadonlyMap<Slot, Uint8Array> {
    return this.#place.runs;
  }

  get share(): number {
    return this.#isEnded ? 1 : this.#place.offset / (this.#lines.size || 1);
  }

  get end(): number | undefined {
    return this.#isEnded ? this.#place.time : undefined;
  }

  seek(position: number): void {
    const nearest = this.#checkpoints.filter(({ time }) => time <= position).at(-1) ?? this.#checkpoints[0];
    if (position < this.#position || nearest.offset > this.#place.offset) this.#place = copy(nearest);
    this.#isEnded = false;
    this.playTo(position);
  }

  playTo(position: number, onChange?: OnChange): void {
    this.#position = position;
    try {
      while (!this.#isEnded && this.#place.time <= position) this.#isEnded = !this.#step(onChange);
    } catch (cause) {
      throw new SyntaxError(`Line ${this.#place.line} of ${this.#name}: ${toError(cause).message}`, { cause });
    }
    if (this.#isEnded && ![...this.runs.values()].some(({ length }) => length > 0))
      throw nothingToPlay(this.#name, 'it has no whole line of levels. Record it again, or end its last line');
  }

  /** Reads a frame and the wait after it. False at the end of the file. */
  #step(onChange?: OnChange): boolean {
    this.#keepPlace();
    const place = this.#place;
    const line = this.#nextLine();
    if (!line || (!line.isEnded && mayBeCut(line.text))) return false;
    const { universe, levels } = parseFrame(this.#withinLimit(line.text), this.#first);
    const first = slotOf(universe, 1);
    const before = place.runs.get(first) ?? new Uint8Array();
    const isShort = levels.length < before.length;
    if (isShort && !line.isEnded) return false;
    const after = isShort ? before.map((level, i) => levels[i] ?? level) : levels;
    onChange?.(first, after, place.time);
    place.runs.set(first, after);

    const wait = this.#nextLine();
    if (wait) place.time += parseWait(this.#withinLimit(wait.text));
    return wait !== undefined;
  }

  #withinLimit(text: string): string {
    if (text.length > MAX_LINE) throw new RangeError(`it is too long: use at most ${MAX_LINE} characters.`);
    return text;
  }

  /** The next line that is not blank. */
  #nextLine(): { text: string; isEnded: boolean } | undefined {
    while (this.#place.offset < this.#lines.size) {
      const line = this.#lines.lineAt(this.#place.offset);
      this.#place.offset = line.next;
      this.#place.line++;
      if (line.text.trim() !== '' || line.text.length > MAX_LINE) return line;
    }
    return undefined;
  }

  #keepPlace(): void {
    if (this.#place.offset < this.#checkpoints.at(-1)!.offset + this.#spacing) return;
    this.#checkpoints.push(copy(this.#place));
    if (this.#checkpoints.length <= MAX_CHECKPOINTS) return;
    this.#checkpoints = this.#checkpoints.filter((_, i) => i % 2 === 0);
    this.#spacing *= 2;
  }
}

function copy(place: Bookmark): Bookmark {
  return { ...place, runs: new Map(place.runs) };
}
