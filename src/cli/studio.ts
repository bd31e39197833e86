import { spawn } from 'node:child_process';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { check } from '../core/check.js';
import type { Driver } from '../index.js';
import { checkListeningCard, LOOPBACK } from '../io/network-cards.js';
import { sceneOf } from '../preview/scene.js';
import { Session } from '../studio/session.js';
import { viewOf } from '../studio/view.js';
import { OUTPUT_HELP, outputOption } from './outputs.js';
import { say } from './screen.js';
import { checkShowFile, playSession, withShowFile, type ShowFlags } from './show-file.js';

interface StudioFlags extends ShowFlags {
  readonly port: string;
  readonly interface: string;
  readonly open: boolean;
}

const EXAMPLES = `
Examples:
  rx-dmx studio show.ts
  rx-dmx studio show.ts -o artnet://192.168.1.50
  rx-dmx studio show.ts --interface 0.0.0.0`;

export function studioCommand(program: Command): void {
  withShowFile(program.command('studio'))
    .description('write a show in the browser: each save changes the light')
    .option('--port <number>', 'the port of the page; 0 picks a free one', '8090')
    .option('--interface <address>', 'the card to listen on; any but loopback needs a printed token', LOOPBACK)
    .option('--no-open', 'do not open a browser')
    .addOption(outputOption('only the page'))
    .addHelpText('after', `${OUTPUT_HELP}\n${EXAMPLES}`)
    .action(studio);
}

async function studio(file: string, given: StudioFlags): Promise<void> {
  const { port, interface: card, open, output = [] } = given;
  checkShowFile(file);
  check(/^\d+$/.test(port) && Number(port) <= 65_535, 'value of --port', port, 'a whole number from 0 to 65535');
  checkListeningCard(card);
  const flags = { ...given, output, watch: true, loop: true };
  const session = new Session(file, flags);
  const view = viewOf(session.loader, sceneOf(basename(file), ['1-4']));
  const { studioServer } = await import('../studio/server.js');
  const server = await studioServer(Number(port), card, session, view);
  const driver: Driver = {
    name: 'Studio',
    maxFps: 60,
    open() {
      for (const url of server.urls) say(`Studio at ${url}`);
      // A token must not show in the list of processes.
      if (open && process.stdout.isTTY && card === LOOPBACK) openBrowser(server.urls[0]);
    },
    write: (universes, info) => view.write(universes, info?.hasEndState ?? false),
  };
  await playSession(file, session, flags, { driver, setStatusLines: view.setStatusLines }).finally(() =>
    server.close(),
  );
}

/** Where there is no browser, the printed address will do. */
function openBrowser(url: string): void {
  const opener = process.platform === 'win32' ? 'explorer' : process.platform === 'darwin' ? 'open' : 'xdg-open';
  spawn(opener, [url], { stdio: 'ignore', detached: true })
    .on('error', () => {})
    .unref();
}
