// Plays a show in real time while its devices come and go. Needs Linux and socat. Argument: minutes, default 10.
import { execFile } from 'node:child_process';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { serialDevice, udpDevice, type Hear, type SwitchOff } from './faults-devices.js';
import { BLOCK, FINAL_LOOK, type Outage, type Plan, type SenderReport } from './faults-show.js';
import { verdict } from './verdict.js';

/** Each device is off once in a round, for the next of these spells. */
const ROUND = 30_000;
const SPELLS = [2000, 300, 5000];
/** Milliseconds of lag allowed: the sink's `maxLag` and two frames. */
const MAX_LAG = 150;
/** A lost serial port is tried again every second at most. */
const MAX_REOPEN = 1000;

interface Receiver {
  readonly name: string;
  readonly hear: Hear;
  /** When each packet came, and how old its levels were. */
  readonly packets: { at: number; lag: number }[];
  readonly outages: Outage[];
  last?: Buffer;
}

const minutes = Number(process.argv[2] ?? 10);
if (!(minutes >= 0.5)) throw new RangeError(`Cannot run for '${process.argv[2]}' minutes: give 0.5 or more.`);
const duration = Math.round(minutes * 60) * 1000;
const start = Date.now() + 2000;

const folder = await mkdtemp(join(tmpdir(), 'rx-dmx-faults-'));
const path = join(folder, 'port');
const receivers = ['Art-Net', 'sACN', 'Enttec Pro'].map(createReceiver);
const [artnet, sacn, enttec] = receivers;
const devices = [
  await udpDevice(0, artnet.hear),
  await udpDevice(0, sacn.hear),
  await serialDevice(path, enttec.hear),
] as const;
const plan: Plan = { start, duration, path, artnetPort: devices[0].port, sacnPort: devices[1].port };

const sender = fileURLToPath(new URL('faults-sender.js', import.meta.url));
const [{ stdout, endedAt }, ...switches] = await Promise.all([
  promisify(execFile)(process.execPath, [sender, JSON.stringify(plan)], { timeout: duration + 20_000 }).then(
    (result) => ({ ...result, endedAt: Date.now() }),
  ),
  interrupt(artnet, 3000, devices[0].off, () => udpDevice(plan.artnetPort, artnet.hear)),
  interrupt(sacn, 11_000, devices[1].off, () => udpDevice(plan.sacnPort, sacn.hear)),
  interrupt(enttec, 19_000, devices[2].off, () => serialDevice(path, enttec.hear)),
]);
await sleep(200);
await Promise.all(switches.map((off) => off()));
await rm(folder, { recursive: true });

const { blocks, handlesLeft } = JSON.parse(stdout) as SenderReport;
console.log(`${minutes} real minutes, the sender's event loop blocked ${blocks.length} times for ${BLOCK} ms`);
for (const receiver of receivers) judge(receiver, receiver === enttec ? MAX_REOPEN : 0);
verdict(handlesLeft.length === 0, `handles left: ${handlesLeft.join(', ') || 'none'}`);
const overrun = endedAt - start - duration;
verdict(overrun >= 0 && overrun < 2000, `the sender ended by itself, ${overrun} ms after the show`);

function createReceiver(name: string): Receiver {
  const hear: Hear = (slots) => {
    const at = Date.now();
    receiver.last = slots;
    if (!slots.equals(FINAL_LOOK)) receiver.packets.push({ at, lag: at - start - slots.readUInt32BE(0) });
  };
  const receiver: Receiver = { name, hear, packets: [], outages: [] };
  return receiver;
}

/** Switches a device off and on once a round, and leaves it on. */
async function interrupt(
  { outages }: Receiver,
  offset: number,
  off: SwitchOff,
  on: () => Promise<{ off: SwitchOff }>,
): Promise<SwitchOff> {
  for (let round = 0; (round + 1) * ROUND <= duration; round++) {
    await sleep(start + round * ROUND + offset - Date.now());
    const from = Date.now();
    await off();
    await sleep(SPELLS[round % SPELLS.length]);
    ({ off } = await on());
    outages.push([from, Date.now()]);
  }
  return off;
}

function judge({ name, packets, outages, last }: Receiver, reopening: number): void {
  const lags = packets.map(({ lag }) => lag).sort((a, b) => a - b);
  const [least, median, p99, worst] = [0, 0.5, 0.99, 1].map((share) => lags[Math.floor(share * (lags.length - 1))]);
  const fresh = packets.filter(({ lag }) => lag <= MAX_LAG).map(({ at }) => at);
  const recovery = ([, to]: Outage): number => (fresh.find((at) => at >= to) ?? Infinity) - to;
  const meets = ([from, to]: Outage, [otherFrom, otherTo]: Outage): boolean =>
    from <= otherTo + reopening + MAX_LAG && otherFrom <= to + MAX_LAG;
  const lone = blocks.filter(
    (block) => block[1] < start + duration - MAX_LAG && !outages.some((outage) => meets(block, outage)),
  );
  const [afterBlock, afterOutage] = [lone, outages].map((list) => Math.max(...list.map(recovery)));

  console.log(`${name}: ${packets.length} packets, switched off ${outages.length} times`);
  verdict(last?.equals(FINAL_LOOK) ?? false, 'all 512 channels end on the final look');
  const isBounded = least >= 0 && p99 <= MAX_LAG && worst <= BLOCK + MAX_LAG;
  verdict(isBounded, `age of a level on arrival: median ${median} ms, p99 ${p99} ms, worst ${worst} ms`);
  for (const { at, lag } of packets.filter(({ lag }) => lag > BLOCK + MAX_LAG).slice(0, 10)) {
    const since = (list: Outage[]): number => at - (list.findLast(([, to]) => to <= at)?.[1] ?? start);
    console.log(`     ${lag} ms old: ${since(blocks)} ms after a block, ${since(outages)} ms after coming back`);
  }
  verdict(afterBlock <= MAX_LAG, `fresh levels at most ${afterBlock} ms after a block`);
  verdict(afterOutage <= reopening + BLOCK + MAX_LAG, `fresh levels at most ${afterOutage} ms after coming back`);
}
