// Runs every benchmark, or those named: npm run bench -- artnet layers
import { measure, percentile, type Measurement } from './measure.js';

const fps = ({ packets, seconds }: Measurement, universes: number): string =>
  `${(packets / seconds / universes).toFixed(1)} fps`;
const load = (run: Measurement): string => `${(run.load * 100).toFixed(1)}% of a core`;

const BENCHMARKS: Record<string, () => Promise<void>> = {
  async artnet() {
    const [bare, ours]: number[][] = [[], []];
    for (let round = 0; round < 3; round++) {
      bare.push((await measure('bare.artnet', 1024)).microsPerPacket);
      ours.push((await measure('ours.artnet', 1024)).microsPerPacket);
    }
    const [theirs, mine] = [percentile(bare, 0.5), percentile(ours, 0.5)];
    console.log(
      `CPU per universe-frame, 1,024 universes: bare loop ${theirs.toFixed(2)} µs, rx-dmx ${mine.toFixed(2)} µs (${(mine / theirs).toFixed(2)} times)`,
    );
  },
  async layers() {
    const run = await measure('ours.layers', 256);
    console.log(`Four layers over 256 universes: ${fps(run, 256)}, ${load(run)}`);
  },
  async pixels() {
    const run = await measure('ours.pixels', 50_000);
    console.log(`50,000 painted pixels: ${fps(run, Math.ceil(50_000 / 170))}, ${load(run)}`);
  },
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(BENCHMARKS)) await BENCHMARKS[name]();
