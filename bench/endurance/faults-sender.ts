// A process that plays the show to three devices, blocks its own event loop at times, and must then end by itself.
import { readdirSync, readlinkSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { lastValueFrom } from 'rxjs';
import { artnet, clock, enttecPro, sacn, startAt, writeTo } from 'rx-dmx';
import { BLOCK, show, type Outage, type Plan, type SenderReport } from './faults-show.js';

/** Shares no factor with the receivers' round of faults, so that blocks fall before, in and after those. */
const BLOCK_EVERY = 7300;

const { start, duration, artnetPort, sacnPort, path } = JSON.parse(process.argv[2]) as Plan;
const host = '127.0.0.1';
// Node opens these on first use, by any package: do it now, so that they do not count as left behind.
for (const stream of [process.stdout, process.stderr]) stream.write('');
const before = handles();
const blocks: Outage[] = [];

const blocker = setInterval(() => {
  const from = Date.now();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, BLOCK);
  blocks.push([from, Date.now()]);
}, BLOCK_EVERY);

const drivers = [artnet({ host, port: artnetPort }), sacn({ host, port: sacnPort }), enttecPro({ path })];
await lastValueFrom(
  clock({ source: 'wall' }).pipe(show(duration / 1000), startAt(start), writeTo(drivers, { onStatus() {} })),
);
clearInterval(blocker);

// Node lets go of a closed handle in the next turn of the event loop.
await sleep(10);
await new Promise(setImmediate);
const handlesLeft = handles();
for (const name of before) if (handlesLeft.includes(name)) handlesLeft.splice(handlesLeft.indexOf(name), 1);
console.log(JSON.stringify({ blocks, handlesLeft } satisfies SenderReport));

function handles(): string[] {
  return [...process.getActiveResourcesInfo().filter((name) => name !== 'Immediate'), ...openDevices()];
}

/** The sockets and terminals that Linux says are open, even those that would not keep the process alive. */
function openDevices(): string[] {
  return readdirSync('/proc/self/fd').flatMap((fd) => {
    try {
      return readlinkSync(`/proc/self/fd/${fd}`).match(/^(?:socket:|\/dev\/pts).*/) ?? [];
    } catch {
      return []; // The descriptor of the listing itself.
    }
  });
}
