import { readdirSync, statSync } from 'node:fs';
import { dirname, extname, join, parse } from 'node:path';
import { isFseq, MAX_HEADER, parseHeader } from '../../formats/fseq/header.js';
import { openFile } from '../../io/input-file.js';

/** In the order of preference. */
const KINDS = '.wav .flac .mp3 .m4a .ogg .opus .oga .aac .aiff .aif .wma .mp4 .m4v .mov .mkv .webm .avi'.split(' ');

/**
 * The song of a recording: the file that its `mf` tag names, else one of the recording's own name. Capitals and the kind
 * of sound may differ. Only the recording's own folder is looked in.
 * While a file has no whole header, as in the middle of a copy, its last good version plays, to the song from `before`.
 */
export function findSong(recording: string, before?: string): string | undefined {
  const { isWhole, song: tagged } = headerFacts(recording);
  if (before !== undefined && !isWhole) return before;
  const folder = dirname(recording);
  const names = orElse(() => readdirSync(folder), [])
    .filter((name) => rankOf(name) >= 0)
    .sort((a, b) => rankOf(a) - rankOf(b));
  const matches = [
    (name: string) => name === tagged,
    (name: string) => plain(name) === plain(tagged ?? ''),
    (name: string) => tagged !== undefined && stemOf(name) === stemOf(tagged),
    (name: string) => stemOf(name) === stemOf(recording),
  ];
  const found = matches.flatMap((isMatch) => names.filter(isMatch)).map((name) => join(folder, name));
  return found.find((path) => orElse(() => statSync(path).isFile(), false));
}

/** The name in the `mf` tag of an FSEQ file. */
export function songNamedBy(recording: string): string | undefined {
  return headerFacts(recording).song;
}

function headerFacts(recording: string): { isWhole: boolean; song?: string } {
  try {
    const header = headerOf(recording);
    return isFseq(header) ? { isWhole: true, song: parseHeader(header).song } : { isWhole: header.length > 4 };
  } catch {
    return { isWhole: false };
  }
}

export function headerOf(recording: string): Uint8Array {
  const file = openFile(recording);
  try {
    return file.read(0, MAX_HEADER);
  } finally {
    file.close();
  }
}

const rankOf = (name: string): number => KINDS.indexOf(extname(name).toLowerCase());
/** macOS stores an accent apart from its letter. */
const plain = (name: string): string => name.normalize().toLowerCase();
const stemOf = (path: string): string => plain(parse(path).name);

/** What is wrong with a recording is told when it is played. */
function orElse<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch {
    return otherwise;
  }
}
