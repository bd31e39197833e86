import { printable, quote, toError } from '../../core/check.js';
import { stampNow } from '../../io/file-version.js';
import { findSong, songNamedBy } from '../../sources/song/find-song.js';
import type { CueOutline, CueShowOutline } from '../desk/messages.js';
import { CUE_SCRIPT_NAME, SCRIPT_NAME, type CueShowFacts, type LoadedShow } from '../thread/requests.js';
import { compile, isShowFile } from './compile.js';
import { errorAt } from './fault.js';
import type { ShowThread } from './show-thread.js';
import type { Stamps } from './watch.js';

/**
 * Has a thread load the shows of its cues. One that is missing or broken gets a `problem`, and the others still play.
 * But a save that breaks a show file which works in the `running` save is refused, as any faulty save is.
 */
export async function withCueShows(
  show: LoadedShow,
  thread: ShowThread,
  stamps: Stamps,
  running?: LoadedShow,
): Promise<LoadedShow> {
  const worked = new Set(running?.desk.cues.flatMap(({ show }) => (show && !show.problem ? show.path : [])));
  async function load(path: string, index: number): Promise<Partial<CueShowOutline>> {
    if (!isShowFile(path)) {
      const stamp = stampNow(path);
      const audio = findSong(path);
      return { stamp, audio, wantedSong: songNamedBy(path), ...(await thread.ask('loadCue', index, path)) };
    }
    const loaded = await loadShowFile(path, index, thread, stamps);
    if (loaded instanceof Error && worked.has(path)) throw loaded;
    return loaded instanceof Error ? { problem: loaded.message } : loaded;
  }
  const cues: CueOutline[] = [];
  for (const [i, cue] of show.desk.cues.entries())
    cues.push(cue.show ? { ...cue, show: { ...cue.show, ...(await load(cue.show.path, i)) } } : cue);
  return { ...show, desk: { ...show.desk, cues } };
}

/** Gives the show's fault, if it has one. It rejects only if the thread has failed. */
async function loadShowFile(
  path: string,
  index: number,
  thread: ShowThread,
  stamps: Stamps,
): Promise<CueShowFacts | Error> {
  if (stampNow(path) === 'absent') {
    stamps.set(path, 'absent');
    return new Error(noSuchShow(path));
  }
  const bundle = await compile(path, stamps).catch(toError);
  if (bundle instanceof Error) return bundle;
  const facts = await thread.ask('loadCue', index, path, bundle.code);
  if (facts.problem === undefined) return facts;
  return errorAt(bundle, facts.problem, facts.stack?.replaceAll(CUE_SCRIPT_NAME, SCRIPT_NAME));
}

export function noSuchShow(path: string): string {
  return `There is no file '${printable(path)}': the path of a cue's show counts from the cue file's folder.`;
}

/** What follows the word cue in a message, such as `2 ('Opener')`. */
export function cueTitle({ number, name }: CueOutline, index: number): string {
  return `${number ?? index + 1}${name === undefined ? '' : ` (${quote(name)})`}`;
}
