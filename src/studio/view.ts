import { isDeepStrictEqual } from 'node:util';
import { map, merge, mergeMap, share, startWith } from 'rxjs';
import type { Light, Scene } from '../preview/messages.js';
import { createShow, type Change, type Show } from '../preview/show.js';
import type { Loader } from './loading/loader.js';

const NO_WRITE: Change = { universes: new Map(), hasEndState: false };

/**
 * What a page sees of a show file. Its rig lives in the show's thread, so while a page watches, that thread is asked
 * what light each write gives. `scene` stands until a show has loaded, and keeps its title and plotted channels.
 */
export function viewOf(loader: Loader, scene: Scene): Show {
  const bytes = createShow(scene, []);
  const { title, plotted } = scene;
  let lights: Light[] = [];
  let described: Scene | undefined;

  async function withLights(change: Change): Promise<Change> {
    const { show } = loader;
    const answer = await show?.thread.ask('lights', bytes.universes).catch(() => undefined);
    if (!show || !answer) return change;
    lights = answer;
    if (show.scene === described) return change;
    described = show.scene;
    // Most saves leave the rig alone, and the page need not start afresh for those.
    const next = { ...show.scene, title, plotted };
    if (!isDeepStrictEqual(next, scene)) scene = next;
    return change;
  }

  const loads$ = loader.change$.pipe(
    startWith(undefined),
    map(() => NO_WRITE),
  );
  return {
    ...bytes,
    get scene() {
      return scene;
    },
    change$: merge(bytes.change$, loads$).pipe(mergeMap(withLights), share()),
    read: () => ({ ...bytes.read(), lights }),
  };
}
