// Runs the quick benchmarks, or those named: npm run bench -- artnet layers
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { loading } from './loading.js';
import { measure, percentile } from './measure.js';
import { scoreSongs } from './music/run.js';
import { cost, desk, inputs, peers, universes } from './network.js';
import { press } from './press.js';
import { ageOf } from './protocol.js';
import { micros, ms, rate, ROUNDS, row } from './rows.js';
import { songs, songSync } from './song/run.js';
import { scoreGrids } from './tempo/run.js';

/** These take long, and run only when named. */
const ON_REQUEST = ['steps', 'peers', 'midi', 'ticks', 'music', 'band', 'tempo', 'tenfold', 'press', 'song', 'evening'];

/** Each show beside its baseline, as the medians of alternating rounds. */
async function shows(): Promise<void> {
  const pairs = [
    ['a hand loop, 1,000 heads', 'handLoop'],
    ['paintFixtures', 'oneLayer', 'handLoop'],
    ['four layers with a rig, and a master', 'fourLayers', 'oneLayer'],
    ['only building and reading a look', 'onlyLook'],
    ['effect and look', 'byEffect', 'onlyLook'],
    ['one layer of 100,000 pixels', 'onePixelLayer'],
    ['two layers, a master and a curve', 'twoPixelLayers', 'onePixelLayer'],
  ];
  const costs = new Map(pairs.map(([, name]) => [name, [] as number[]]));
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, all] of costs)
      all.push((await measure(`shows.${name}`, 0, { warmUp: 0, seconds: 0 })).figures[0]);
  }
  const median = (name: string): number => percentile(costs.get(name)!, 0.5);
  for (const [label, name, baseline] of pairs) {
    row(
      label,
      ms(median(name)) + (baseline ? `, ${(median(name) / median(baseline)).toFixed(1)} times ${baseline}` : ''),
    );
  }
}

/** All in one fresh process, which prints its own rows. */
async function wholeShows(size: number, execArgv: string[] = []): Promise<void> {
  const child = fork(new URL('whole-shows/run.js', import.meta.url), [String(size)], { execArgv });
  const [status] = await once(child, 'exit');
  if (status !== 0) process.exitCode = 1;
}

const BENCHMARKS: Record<string, [title: string, run: () => Promise<void>]> = {
  artnet: ['CPU per universe-frame, Art-Net', () => cost('artnet')],
  sacn: ['CPU per universe-frame, unicast sACN', () => cost('sacn')],
  small: ['CPU per universe-frame of a small rig, Art-Net', () => cost('artnet', 4, 1)],
  universes: ['Universes in one process', universes],
  inputs: ['CPU per universe-frame received, 1,000 universes', inputs],
  desk: ["CPU per universe-frame of a desk's Art-Net, mixed over a show", desk],
  peers: ['Other libraries', peers],
  age: [
    'Age of a level when its packet arrives, one universe, p95',
    async () => {
      const p95 = async (sender: string): Promise<number> => {
        const { arrivals } = await measure(sender, 1, { seconds: 4, receiver: 'timing' });
        return percentile(
          arrivals.map(([time, stamp]) => ageOf(stamp, time)),
          0.95,
        );
      };
      const theirs = await p95('peers.nodeDmxStamped');
      row('node-dmx', ms(theirs));
      const shows = {
        'rx-dmx, during a fade': 'ours.stampedFade',
        'rx-dmx, a step ending every 2 s': 'ours.stampedSteps',
      };
      for (const [label, sender] of Object.entries(shows)) {
        const ours = await p95(sender);
        row(label, `${ms(ours)}, ${(theirs / ours).toFixed(1)} times fresher`);
      }
    },
  ],
  midi: [
    'MIDI bytes in to packet received, output idle',
    async () => {
      const timed = async (sender: string, minutes: number): Promise<number[]> => {
        const { arrivals } = await measure(sender, 1, { seconds: minutes * 60, receiver: 'timing' });
        return arrivals.filter(([, stamp]) => stamp > 0).map(([time, stamp]) => ageOf(stamp, time));
      };
      const report = (label: string, delays: number[]): void =>
        row(label, `median ${ms(percentile(delays, 0.5))}, p99 ${ms(percentile(delays, 0.99))} of ${delays.length}`);
      report('a bare send', await timed('bare.midi', 1));
      // At 16 notes a second, V8 takes two minutes to optimise the path, and its compiler competes for the core.
      const delays = await timed('ours.midi', 6);
      report('rx-dmx, first two minutes', delays.slice(0, delays.length / 3));
      report('rx-dmx, next four', delays.slice(delays.length / 3));
    },
  ],
  ticks: [
    'Tick error, p99',
    async () => {
      const clocks = { 'setTimeout on a grid': 'timeout', 'clock()': 'plain', 'clock({ precise: true })': 'precise' };
      const errors: number[][] = [[], [], []];
      for (let round = 0; round < ROUNDS; round++) {
        for (const [i, name] of Object.values(clocks).entries())
          errors[i].push(...(await measure(`ticks.${name}`, 0, { seconds: 30 })).figures);
      }
      Object.keys(clocks).forEach((label, i) =>
        row(label, `${ms(percentile(errors[i], 0.99))} of ${errors[i].length}`),
      );
    },
  ],
  animations: [
    'Small animations into one sink',
    async () => {
      for (const size of [100, 1000]) await rate(String(size), 'ours.animations', size, size / 100);
    },
  ],
  steps: [
    'Steps in one sequence',
    async () => {
      for (const size of [1000, 10_000, 100_000]) {
        const rounds: number[][] = [];
        for (let round = 0; round < ROUNDS; round++)
          rounds.push((await measure('steps.sequences', size, { warmUp: 0, seconds: 0 })).figures);
        const [build, play, seek] = [0, 1, 2].map((i) =>
          micros(
            percentile(
              rounds.map((each) => each[i]),
              0.5,
            ),
          ),
        );
        row(String(size), `build ${build}, render ${play}, seek ${seek}`);
      }
    },
  ],
  files: [
    'Reading a MIDI file',
    async () => {
      for (const size of [1, 5, 10])
        row(`${size} MB`, ms((await measure('files.midi', size, { warmUp: 0, seconds: 0 })).figures[0]));
    },
  ],
  shows: ['CPU for one frame of a show', shows],
  whole: ['CPU for one frame of a whole show, beside a hand loop', () => wholeShows(1)],
  tenfold: ['Whole shows on ten times the rig', () => wholeShows(10, ['--expose-gc'])],
  music: ['Onsets and beats of rendered songs, F-measure', async () => scoreSongs(row, false)],
  band: ['The same songs, played loosely and heard in a hall', async () => scoreSongs(row, true)],
  tempo: ['The grid of rx-dmx tempo, on songs of one tempo', async () => scoreGrids()],
  press: ["A press on the operator's page to packet received, with a show moving", press],
  song: ['Position on the wire, less what is heard', songs],
  evening: ['The same, for ten minutes', () => songSync('long', 'mp3', 600)],
  import: ['Importing the package', () => loading(row)],
  idle: ['A still look', () => rate('one universe, kept alive', 'ours.idle', 1)],
  layers: ['Layers', () => rate('four, over 256 universes', 'ours.layers', 256)],
  pixels: ['Painted pixels', () => rate('50,000', 'ours.pixels', 50_000, Math.ceil(50_000 / 170))],
};

const quick = Object.keys(BENCHMARKS).filter((name) => !ON_REQUEST.includes(name));
const chosen = process.argv.length > 2 ? process.argv.slice(2) : quick;
const unknown = chosen.find((name) => !Object.hasOwn(BENCHMARKS, name));
if (unknown) throw new Error(`There is no benchmark '${unknown}': use ${Object.keys(BENCHMARKS).join(', ')}.`);

console.log(`Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model}`);
for (const name of chosen) {
  const [title, run] = BENCHMARKS[name];
  console.log(`\n${title}`);
  await run();
}
