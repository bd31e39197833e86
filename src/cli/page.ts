import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { BehaviorSubject } from 'rxjs';
import { check } from '../core/check.js';
import type { Driver } from '../index.js';
import { checkListeningCard, LOOPBACK } from '../io/network-cards.js';
import { sceneOf } from '../preview/scene.js';
import type { OutputState } from '../studio/desk/messages.js';
import type { Session } from '../studio/session.js';
import { viewOf } from '../studio/view.js';
import { problemsOf } from './output-status.js';
import { say } from './screen.js';

export interface PageFlags {
  readonly port: string;
  readonly interface: string;
  readonly open?: boolean;
}

/** A page that is being served. */
export interface ServedPage {
  /** Gives it the levels. */
  readonly driver: Driver;
  readonly outputs: BehaviorSubject<readonly OutputState[]>;
  close(): Promise<void>;
}

export function withPage(command: Command): Command {
  return command
    .option('--port <number>', 'the port of the page; 0 picks a free one', '8090')
    .option('--interface <address>', 'the card to listen on; any but loopback needs a printed token', LOOPBACK);
}

export function checkPage({ port, interface: card }: PageFlags): void {
  check(/^\d+$/.test(port) && Number(port) <= 65_535, 'value of --port', port, 'a whole number from 0 to 65535');
  checkListeningCard(card);
}

/** Serves the studio, or only the operator's desk. */
export async function servePage(
  name: 'Studio' | 'Desk',
  file: string,
  session: Session,
  flags: PageFlags,
): Promise<ServedPage> {
  const { port, interface: card, open } = flags;
  const view = viewOf(session.loader, sceneOf(basename(file), ['1-4']));
  const outputs = new BehaviorSubject<readonly OutputState[]>([]);
  outputs.subscribe((all) => view.setStatusLines(problemsOf(all)));
  const { studioServer } = await import('../studio/server.js');
  const server = await studioServer(Number(port), card, { session, view, outputs, isStudio: name === 'Studio' });
  const driver: Driver = {
    name,
    maxFps: 60,
    open() {
      for (const url of server.urls) say(`${name} at ${url}`);
      // A token must not show in the list of processes.
      if (open && process.stdout.isTTY && card === LOOPBACK) openBrowser(server.urls[0]);
    },
    write: (universes, info) => view.write(universes, info?.hasEndState ?? false),
  };
  return { driver, outputs, close: () => server.close() };
}

/** Where there is no browser, the printed address will do. */
function openBrowser(url: string): void {
  const opener = process.platform === 'win32' ? 'explorer' : process.platform === 'darwin' ? 'open' : 'xdg-open';
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
