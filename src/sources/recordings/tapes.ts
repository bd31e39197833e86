// An animation is never told that it has been dropped, so it cannot close its file. Tapes are lent from here instead, and
// those that have been idle for a while are closed when another is opened.
import { Tape } from '../../formats/recording/tape.js';
import { stampNow } from '../../io/file-version.js';
import { timebase } from '../../time/timebase.js';
import type { OpenRecording, RecordingFile } from './recording-file.js';

/** One recording may play at this many places at once, with no seeking to and fro. */
const MAX_PLACES = 4;
const MAX_OPEN = 200;
/** A tape is idle after this many real milliseconds with no use. */
const IDLE = 5000;
/** Within this many milliseconds of its start, a recording that has gone far back is taken to begin a lap. */
const NEW_LAP = 1000;

interface Lent extends OpenRecording {
  readonly file: RecordingFile;
  readonly tape: Tape;
  usedAt: number;
}

/** The most recently used is last. */
let lent: Lent[] = [];
const lastAsked = new WeakMap<RecordingFile, number>();

/** A tape of a recording that is already near this time if there is one, or else one that will have to seek. */
export function tapeAt(file: RecordingFile, time: number): Tape {
  const now = timebase().now();
  const isNewLap = time < NEW_LAP && time < (lastAsked.get(file) ?? 0) / 2;
  lastAsked.set(file, time);
  if (isNewLap) closeOldVersions(file);
  const chosen = findOpen(file, time) ?? openTape(file, now);
  if (chosen !== lent.at(-1)) lent = [...lent.filter((each) => each !== chosen), chosen];
  chosen.usedAt = now;
  return chosen.tape;
}

/** With none near, a recording that has all the tapes that it may have reuses the one that has been idle longest. */
function findOpen(file: RecordingFile, time: number): Lent | undefined {
  const own = lent.filter((each) => each.file === file);
  return own.findLast(({ tape }) => tape.isNear(time)) ?? (own.length >= MAX_PLACES ? own[0] : undefined);
}

function openTape(file: RecordingFile, now: number): Lent {
  const surplus = lent.length + 1 - MAX_OPEN;
  close(lent.filter(({ usedAt }, i) => i < surplus || Math.abs(now - usedAt) > IDLE));
  const opened = file.open();
  return { ...opened, file, tape: new Tape(opened.reader), usedAt: now };
}

function closeOldVersions(file: RecordingFile): void {
  const stamp = stampNow(file.path);
  close(lent.filter((each) => each.file === file && each.stamp !== stamp));
}

function close(done: readonly Lent[]): void {
  for (const each of done) each.close();
  lent = lent.filter((each) => !done.includes(each));
}
