import type { Command } from 'commander';
import { beatClock, writeTo } from '../index.js';
import { rig } from './club-rig.js';
import { BPM, demoShow, LAP, PLOTTED } from './demo-show.js';
import { OUTPUT_HELP, outputKinds, outputOption, outputs } from './outputs.js';
import { run, type RunFlags } from './run.js';
import { showStatus } from './screen.js';
import { secondsOption } from './seconds.js';

const EXAMPLES = `
Examples:
  rx-dmx demo
  rx-dmx demo -o preview
  rx-dmx demo --duration 60 -o artnet://192.168.1.50 -o terminal`;

export function demoCommand(program: Command): void {
  program
    .command('demo')
    .description('play a show on a small club rig')
    .addOption(secondsOption('--duration', 'how long to play (default: 10; in the browser, until Ctrl-C)'))
    .addOption(outputOption())
    .addHelpText('after', `${OUTPUT_HELP}\n${EXAMPLES}`)
    .action(demo);
}

async function demo(flags: RunFlags): Promise<void> {
  const sink = writeTo(outputs(flags, { title: 'rx-dmx demo', rig, channels: PLOTTED }));
  const isInBrowser = outputKinds(flags).includes('preview');
  const duration = flags.duration ?? (isInBrowser ? undefined : (LAP * 60_000) / BPM);
  showStatus([
    'Four pars (1-16), two moving heads (21-39) and a pixel bar (2/1-72).',
    isInBrowser ? 'Ctrl-C ends the show.' : 'To see them in colour: rx-dmx demo -o preview',
  ]);
  await run(demoShow(beatClock({ bpm: BPM })), sink, { ...flags, duration });
}
