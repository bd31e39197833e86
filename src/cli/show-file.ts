import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import {
  BehaviorSubject,
  concatWith,
  defer,
  finalize,
  firstValueFrom,
  ignoreElements,
  interval,
  map,
  pipe,
  Subscription,
  takeUntil,
  tap,
  type MonoTypeOperatorFunction,
  type Observable,
} from 'rxjs';
import { check, quote } from '../core/check.js';
import { writeTo, type Frame } from '../index.js';
import type { Scene } from '../preview/messages.js';
import { MAKE_SHOW, type Show } from '../preview/show.js';
import type { OutputState } from '../studio/desk/messages.js';
import { isShowFile } from '../studio/loading/compile.js';
import { Loader } from '../studio/loading/loader.js';
import { Session } from '../studio/session.js';
import type { From } from '../studio/start.js';
import { viewOf } from '../studio/view.js';
import { showAnnouncer } from './announce-show.js';
import type { RigPixels } from './ddp-output.js';
import { describeDesk, inputsOf, openState, withDesk, type DeskFlags } from './desk.js';
import { problemsOf, statusTeller } from './output-status.js';
import { blackoutOption, outputs } from './outputs.js';
import type { ServedPage } from './page.js';
import { run, type RunFlags } from './run.js';
import { oneLine, say, showStatus } from './screen.js';
import { minutesAndSeconds, readTime, secondsOption } from './seconds.js';
import { songsOf, withSound, type SoundFlags } from './sound.js';

export interface ShowFlags extends RunFlags, DeskFlags, SoundFlags {
  readonly watch?: boolean;
  readonly loop?: boolean;
  readonly loopsCues?: boolean;
  readonly from?: From;
  /** Whether a page plays the song, if the command does not. */
  readonly hasPageSound?: boolean;
}

/** Adds what `run` and `studio` both take. */
export function withShowFile(command: Command): Command {
  command
    .argument('<file>', 'the show, in TypeScript or JavaScript')
    .option('--from <position>', 'the seconds, bar, marker or cue to start at (default: 0)', readPosition)
    .addOption(secondsOption('--duration', 'stop after this long'))
    .addOption(blackoutOption());
  return withSound(withDesk(command));
}

function readPosition(text: string): From {
  const time = readTime(text);
  return Number.isNaN(time) ? { text } : { text, time };
}

export function checkShowFile(file: string): void {
  check(isShowFile(file), 'show file', file, 'a file that ends in .ts, .mts, .js or .mjs');
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  throw new Error(`There is no file ${quote(file)}: check the path, or make a show with rx-dmx init.`);
}

/** Plays a show file to the outputs, and to a page if there is one. A device that is absent is waited for. */
export async function playShowFile(
  file: string,
  flags: ShowFlags,
  serve?: (session: Session) => Promise<ServedPage>,
): Promise<void> {
  const { watch, osc, midi } = flags;
  const state = openState(file, flags);
  const isAttended = serve !== undefined || osc !== undefined || midi !== undefined;
  const songs = songsOf(flags);
  const session = new Session(new Loader(file), { ...flags, isAttended, songs, settings: state?.settings });
  const { desk, loader } = session;
  const page = await serve?.(session);
  const stopKeeping = state?.keep(desk);
  const telling = new Subscription();
  const stop = (): void => {
    telling.unsubscribe();
    loader.close();
    session.sound?.close();
  };
  try {
    const sink = sinkOf(file, session, flags, page);
    if (process.stderr.isTTY) telling.add(positions(session).subscribe());
    const announce = showAnnouncer(flags, songs, () => telling.closed);
    telling.add(loader.change$.subscribe(() => loader.show && void announce(loader.show)));
    if (!watch) await loadFrom(session, flags.from);
    if (watch || isAttended) telling.add(saves(file, loader).subscribe());
    if (watch) void loader.watch();
    // The time that the first load takes is no part of the duration.
    if (watch && flags.duration !== undefined) await firstValueFrom(loader.change$);
    // An OSC port that is taken, or a machine with no MIDI at all, ends the command.
    const failures$ = inputsOf(desk, flags).pipe(ignoreElements());
    await run(session.frames$.pipe(takeUntil(failures$), finalize(stop)), sink, flags);
  } finally {
    stop();
    await Promise.all([stopKeeping?.(), page?.close()]);
  }
}

function sinkOf(file: string, session: Session, flags: ShowFlags, page?: ServedPage): MonoTypeOperatorFunction<Frame> {
  const states = page?.outputs ?? new BehaviorSubject<readonly OutputState[]>([]);
  const statusLines = states.pipe(map(problemsOf));
  const makeShow = (scene: Scene): Show => viewOf(session.loader, scene);
  const pixels: RigPixels = () => session.onStage?.pixels;
  const output = outputs(
    flags,
    { title: basename(file), statusLines, pixels, [MAKE_SHOW]: makeShow },
    page && [page.driver],
  );
  const onStatus = statusTeller(states, page?.driver.name);
  return pipe(
    concatWith(defer(() => (flags.blackoutOnExit ? session.darkFrames() : []))),
    writeTo(output, { keepTrying: true, onStatus }),
  );
}

async function loadFrom({ loader, sound }: Session, from?: From): Promise<void> {
  await loader.load();
  const { show } = loader;
  await sound?.load(show?.audio);
  if (!show || from?.time === undefined) return;
  const { duration = Infinity } = show.outline;
  check(from.time <= duration, 'value of --from', from.time / 1000, `at most the show's length, ${duration / 1000}`);
}

/** Says what came of each save, and of each fault that the command lives through. */
function saves(file: string, loader: Loader): Observable<unknown> {
  let told: Pick<Loader, 'error' | 'loads'> = { loads: loader.loads };
  return loader.change$.pipe(
    tap(() => {
      const { error, loads, show } = loader;
      if (loads > told.loads) say(`${loads > 1 ? 'Reloaded' : 'Loaded'} ${file}`);
      if (error && error !== told.error) {
        say(`rx-dmx: ${oneLine(error.message)}`);
        if (show) say('The last good show plays on.');
      }
      told = { error, loads };
    }),
  );
}

/** Only a terminal gets these: a show that runs for months must not fill a log. */
function positions({ deck, desk, loader }: Session): Observable<unknown> {
  return interval(250).pipe(
    tap(() => {
      const { isPlaying, end } = deck.state.motion;
      const length = end === undefined ? '' : ` of ${minutesAndSeconds(end)}`;
      const position = `${isPlaying ? 'Playing' : 'Paused at'} ${minutesAndSeconds(deck.position)}${length}`;
      showStatus([[...(loader.show?.hasOnlyCues ? [] : [position]), ...describeDesk(desk)].join(', ')]);
    }),
  );
}
