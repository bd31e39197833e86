// The way from a fade to the socket, and from the socket to a sink.
import { measure, type Measurement, type Spell } from './measure.js';
import { fps, micros, percent, rate, ROUNDS, row } from './rows.js';

type Protocol = 'artnet' | 'sacn';
const NAMES = { artnet: 'Art-Net', sacn: 'sACN' };
const PROTOCOLS = ['artnet', 'sacn'] as const;

/** From the third second on, for one whole lap of the fade with its two ends. */
const STEADY = { warmUp: 2, seconds: 4 };

/**
 * Each sender's median, beside that of the first. Rounds alternate, so that a passing load on the machine falls on all.
 */
async function compare(senders: Record<string, string>, size: number, rounds: number, spell: Spell): Promise<void> {
  const runs = Object.values(senders).map((): Measurement[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [i, sender] of Object.values(senders).entries()) runs[i].push(await measure(sender, size, spell));
  }
  const medians = runs.map((each) => each.sort((a, b) => a.microsPerPacket - b.microsPerPacket)[rounds >> 1]);
  const labels = Object.keys(senders);
  medians.forEach((run, i) => {
    const times =
      i === 0 ? '' : `, ${(run.microsPerPacket / medians[0].microsPerPacket).toFixed(2)} times ${labels[0]}`;
    row(`${labels[i]}, ${size}`, `${micros(run.microsPerPacket)} at ${fps(run, size)}${times}`);
  });
}

export function cost(protocol: Protocol, size = 1024, rounds = ROUNDS): Promise<void> {
  return compare({ 'the bare loop': `bare.${protocol}`, 'rx-dmx': `ours.${protocol}` }, size, rounds, STEADY);
}

export async function universes(): Promise<void> {
  for (const protocol of PROTOCOLS) {
    await rate(`${NAMES[protocol]}, 8192`, `ours.${protocol}`, 8192, 8192, {
      warmUp: 3,
      seconds: 4,
      receiver: 'draining',
    });
  }
}

/** The bare socket only counts its packets. An input's go through a sink, as far as a driver that does nothing. */
export async function inputs(size = 1000): Promise<void> {
  for (const protocol of PROTOCOLS) {
    for (const receiver of ['counting', protocol] as const) {
      const run = await measure(`ours.${protocol}`, size, { warmUp: 2, seconds: 2, receiver });
      const label = receiver === 'counting' ? `a bare socket, ${NAMES[protocol]}` : `${protocol}Input`;
      row(label, received(run, size));
    }
  }
}

/** A packet should cost no more at 80 universes than at 8. Each cost includes one frame of one universe of the show. */
export async function desk(): Promise<void> {
  const mixes = [
    ["by 'latest'", 'mixByLatest'],
    ['with a rig', 'mixWithRig'],
  ] as const;
  for (const [label, receiver] of mixes) {
    const few = await measure('ours.artnet', 8, { ...STEADY, receiver });
    row(`${label}, 8`, received(few, 8));
    const many = await measure('ours.artnet', 80, { ...STEADY, receiver });
    const ratio = microsToReceive(many) / microsToReceive(few);
    row(`${label}, 80`, `${received(many, 80)}, ${ratio.toFixed(2)} times the cost at 8`);
  }
}

const microsToReceive = (run: Measurement): number => (run.receiverSeconds * 1e6) / run.packets;

function received(run: Measurement, size: number): string {
  const cpu = `${micros(microsToReceive(run))}, ${percent(run.receiverSeconds / run.seconds)}`;
  return `${cpu}, ${fps(run, size)}, ${run.overflowed + run.refused} packets lost`;
}

export async function peers(): Promise<void> {
  await compare({ 'rx-dmx by Art-Net': 'ours.artnet', 'node-dmx': 'peers.nodeDmx' }, 1024, ROUNDS, STEADY);
  await compare({ 'rx-dmx by sACN': 'ours.sacn', 'sacn package': 'peers.sacn' }, 1024, ROUNDS, STEADY);
  for (const size of [64, 128, 256]) await rate(`node-dmx, ${size}`, 'peers.nodeDmx', size);
}
