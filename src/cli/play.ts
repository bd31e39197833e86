import type { Command } from 'commander';
import { clock, playRecording, writeTo } from '../index.js';
import { OUTPUT_HELP, outputOption, outputs, type OutputFlags } from './outputs.js';
import { run } from './run.js';
import { showStatus } from './screen.js';
import { minutesAndSeconds } from './seconds.js';

interface PlayFlags extends OutputFlags {
  readonly universe?: string;
}

/** Well above the rate of DMX, so that each recorded frame gets a tick of its own. */
const FPS = 100;

const EXAMPLES = `
Examples:
  rx-dmx play opening.show -o preview
  rx-dmx play opening.show -o sacn:// -o enttec-pro:COM3`;

export function playCommand(program: Command): void {
  program
    .command('play')
    .description("play a recording in OLA's show format")
    .argument('<file>', 'the recording')
    .option('--universe <number>', "the file's first universe, such as 0 (default: 1)")
    .addOption(outputOption())
    .addHelpText('after', `${OUTPUT_HELP}\n${EXAMPLES}`)
    .action(play);
}

async function play(file: string, flags: PlayFlags): Promise<void> {
  let shownTime = '';
  const recording = playRecording(file, {
    universe: Number(flags.universe ?? 1),
    onProgress({ position, share }) {
      const time = minutesAndSeconds(position);
      if (time !== shownTime || share === 1) showStatus([`Playing ${time}, ${Math.floor(share * 100)}%`]);
      shownTime = time;
    },
  });
  await run(clock({ fps: FPS }).pipe(recording), writeTo(outputs(flags, { title: file })), flags);
}
