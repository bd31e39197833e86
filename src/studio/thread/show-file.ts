import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { isObservable, type Observable } from 'rxjs';
import { check, checkPositive } from '../../core/check.js';
import type { Frame } from '../../core/levels/frame.js';
import type { Levels } from '../../core/levels/levels.js';
import type { Rig } from '../../fixtures/patch.js';
import { defineDesk, isDesk, type Desk } from '../../operators/live/define-desk.js';
import type { Timeline } from '../../operators/timeline/timeline.js';
import type { Tick } from '../../time/tick.js';
import type { Outline } from '../messages.js';
import { SCRIPT_NAME } from './requests.js';

type Play = (clock$: Observable<number>) => Observable<Frame | Levels>;

/** The exports of a show file, checked. */
export interface ShowFile {
  /** Absent if the file has only cues. */
  readonly play?: Play;
  readonly desk: Desk;
  readonly rig?: Rig;
  readonly audio?: string;
  readonly outline: Outline;
  /** Whether it is an animation that never ends. Of a function of the clock, that is not known. */
  readonly isEndless: boolean;
  /** The tick of the show's clock at a position in milliseconds. */
  readonly tickAt: (position: number, millis: number) => Tick;
  /** The position of a time on the show's clock. */
  readonly positionOf: (time: number) => number;
}

interface Exports {
  readonly default?: Play & Partial<Pick<Timeline, 'duration' | 'entries'>>;
  readonly rig?: Rig;
  readonly audio?: string | URL;
  readonly bpm?: number;
  readonly desk?: unknown;
}

/** Runs a compiled show file. `file` is where it came from. */
export async function importShow(code: string, file: string): Promise<ShowFile> {
  const url = `data:text/javascript;base64,${Buffer.from(`${code}\n//# sourceURL=${SCRIPT_NAME}`).toString('base64')}`;
  return readShow((await import(url)) as Exports, file);
}

export function readShow({ default: show, rig, audio, bpm, desk: given }: Exports, file: string): ShowFile {
  // A show may have an export of that name for a purpose of its own.
  const desk = isDesk(given) ? given : defineDesk();
  check(
    typeof show === 'function' || (show === undefined && desk.cues.length > 0),
    'default export',
    show,
    'an animation such as timeline([…]), or (clock$) => frames',
  );
  check(rig === undefined || Array.isArray(rig?.entries), 'export rig', rig, 'what patch() returns');
  const song = audio instanceof URL ? fileURLToPath(audio) : audio;
  check(song === undefined || typeof song === 'string', 'export audio', song, "a path, such as './song.mp3'");
  const perMinute = bpm === undefined ? 60_000 : checkPositive('export bpm', bpm);

  const positionOf = (time: number): number => (time * 60_000) / perMinute;
  const ifFinite = (time = Infinity): number | undefined => (time < Infinity ? positionOf(time) : undefined);
  const entries = (show?.entries ?? []).map(({ name, start, end, fade, release = 0 }) => ({
    name,
    start: positionOf(start),
    end: ifFinite(end),
    fade: positionOf(fade),
    release: positionOf(release),
  }));
  const play: Play = (clock$) => {
    const frames$ = show!(clock$);
    check(isObservable(frames$), 'result of the default export', frames$, 'an Observable of frames or levels');
    return frames$;
  };
  return {
    play: show && play,
    desk,
    rig,
    audio: song && resolve(dirname(file), song),
    outline: { duration: ifFinite(show?.duration), bpm, entries },
    isEndless: show?.duration === Infinity,
    tickAt: (position, millis) => ({
      time: bpm === undefined ? position : (position * bpm) / 60_000,
      millis,
      second: perMinute / 60,
      isInBeats: bpm !== undefined,
    }),
    positionOf,
  };
}
