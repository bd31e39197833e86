import { statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { BehaviorSubject, EMPTY, finalize, firstValueFrom, interval, merge, tap, type Observable } from 'rxjs';
import { check, quote } from '../core/check.js';
import { writeTo, type Driver, type SinkStatus } from '../index.js';
import { MAKE_SHOW } from '../preview/show.js';
import type { Loader } from '../studio/loading/loader.js';
import type { Session } from '../studio/session.js';
import { viewOf } from '../studio/view.js';
import { outputs } from './outputs.js';
import { run, type RunFlags } from './run.js';
import { say, showStatus } from './screen.js';
import { minutesAndSeconds, readTime, secondsOption } from './seconds.js';

export interface ShowFlags extends RunFlags {
  readonly watch?: boolean;
  readonly loop?: boolean;
  /** In milliseconds, or a bar or the name of a marker. */
  readonly from?: number | string;
}

/** Adds what `run` and `studio` both take. */
export function withShowFile(command: Command): Command {
  return command
    .argument('<file>', 'the show, in TypeScript or JavaScript')
    .option('--from <position>', 'the seconds, bar or marker to start at (default: 0)', readPosition)
    .addOption(secondsOption('--duration', 'stop after this long'));
}

function readPosition(text: string): number | string {
  const time = readTime(text);
  return Number.isNaN(time) ? text : time;
}

export function checkShowFile(file: string): void {
  check(/\.m?[tj]s$/.test(file), 'show file', file, 'a file that ends in .ts, .mts, .js or .mjs');
  if (statSync(file, { throwIfNoEntry: false })?.isFile()) return;
  throw new Error(`There is no file ${quote(file)}: check the path, or make a show with rx-dmx init.`);
}

/** Plays a session to the outputs, and to `page` if there is one. A device that is absent is waited for. */
export async function playSession(
  file: string,
  session: Session,
  flags: ShowFlags,
  page?: { driver: Driver; setStatusLines: (lines: readonly string[]) => void },
): Promise<void> {
  const { loader } = session;
  const faults = new Map<string | undefined, string>();
  const statusLines = new BehaviorSubject<readonly string[]>([]);
  const output = outputs(
    flags,
    {
      title: basename(file),
      statusLines,
      pixels: () => loader.show?.pixels,
      [MAKE_SHOW]: (scene) => viewOf(loader, scene),
    },
    page && [page.driver],
  );

  function onStatus({ state, device, error }: SinkStatus): void {
    if (error && faults.get(device) !== error.message) say(`rx-dmx: ${error.message}`);
    if (error) faults.set(device, error.message);
    else if (state === 'open' && faults.delete(device)) say(`${device} is open.`);
    statusLines.next([...faults.values()]);
  }

  const sink = writeTo(output, { keepTrying: true, onStatus });
  if (page) statusLines.subscribe(page.setStatusLines);
  const telling = merge(
    flags.watch ? saves(file, loader) : EMPTY,
    process.stderr.isTTY ? positions(session) : EMPTY,
  ).subscribe();
  const stop = (): void => (telling.unsubscribe(), loader.close());
  try {
    if (flags.watch) void loader.watch();
    else await loadFrom(loader, flags.from);
    // The time that the first load takes is no part of the duration.
    if (flags.watch && flags.duration !== undefined) await firstValueFrom(loader.change$);
    await run(session.frames$.pipe(finalize(stop)), sink, flags);
  } finally {
    stop();
  }
}

async function loadFrom(loader: Loader, from: ShowFlags['from'] = 0): Promise<void> {
  await loader.load();
  if (loader.show?.audio) say('The song is not played here: only the page of rx-dmx studio makes sound.');
  if (typeof from === 'string') return;
  const { duration = Infinity } = loader.show?.outline ?? {};
  check(from <= duration, 'value of --from', from / 1000, `at most the show's length, ${duration / 1000}`);
}

/** Says what came of each save. */
function saves(file: string, loader: Loader): Observable<unknown> {
  let told: Pick<Loader, 'error' | 'loads'> = { loads: 0 };
  return loader.change$.pipe(
    tap(() => {
      const { error, loads, show } = loader;
      if (loads > told.loads) say(`${loads > 1 ? 'Reloaded' : 'Loaded'} ${file}`);
      if (error && error !== told.error) {
        say(`rx-dmx: ${error.message.replace(/\s*\n\s*/g, ' ')}`);
        if (show) say('The last good show plays on.');
      }
      told = { error, loads };
    }),
  );
}

/** Only a terminal gets these: a show that runs for months must not fill a log. */
function positions({ deck }: Session): Observable<unknown> {
  return interval(250).pipe(
    tap(() => {
      const { isPlaying, end } = deck.state.motion;
      const length = end === undefined ? '' : ` of ${minutesAndSeconds(end)}`;
      showStatus([`${isPlaying ? 'Playing' : 'Paused at'} ${minutesAndSeconds(deck.position)}${length}`]);
    }),
  );
}
