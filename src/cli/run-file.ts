import type { Command } from 'commander';
import { Session } from '../studio/session.js';
import { OUTPUT_HELP, outputOption } from './outputs.js';
import { checkShowFile, playSession, withShowFile, type ShowFlags } from './show-file.js';

const EXAMPLES = `
Examples:
  rx-dmx run show.ts --loop -o artnet://192.168.1.50
  rx-dmx run show.ts --watch --from 48 -o preview`;

export function runCommand(program: Command): void {
  withShowFile(program.command('run'))
    .description('play a show file, with no build step')
    .option('--watch', 'let each save take over, at the same position')
    .option('--loop', 'play it again and again, until Ctrl-C')
    .addOption(outputOption())
    .addHelpText('after', `${OUTPUT_HELP}\n${EXAMPLES}`)
    .action(runFile);
}

async function runFile(file: string, flags: ShowFlags): Promise<void> {
  checkShowFile(file);
  await playSession(file, new Session(file, flags), flags);
}
