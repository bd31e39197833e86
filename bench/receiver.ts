// A process that counts the packets that reach its loopback port. It can time each against the level in it, or take
// them through one of our inputs, alone or in a mix.
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { HOST, now, PROBE_OFFSET, type Receiver, type ReceiverReport } from './protocol.js';

const BUFFER_SIZE = 8 << 20;
const [kind, count] = [process.argv[2] as Receiver, Number(process.argv[3])];
const empty = (): Pick<ReceiverReport, 'packets' | 'refused' | 'arrivals'> => ({
  packets: 0,
  refused: 0,
  arrivals: [],
});
let heard = empty();

const socket = createSocket({ type: 'udp4', recvBufferSize: BUFFER_SIZE });
socket.on('message', (packet) => {
  heard.packets++;
  if (kind === 'timing') heard.arrivals.push([now(), packet.readUInt16BE(PROBE_OFFSET)]);
});
await once(socket.bind(0, HOST), 'listening');
const { port } = socket.address();

if (kind === 'draining' && process.platform === 'linux') {
  await once(socket.close(), 'close');
  (await import('./drain.js')).drain(port, BUFFER_SIZE, (packets) => (heard.packets += packets));
} else if (kind === 'artnet' || kind === 'sacn') {
  await once(socket.close(), 'close');
  const [dmx, { tap }] = await Promise.all([import('rx-dmx'), import('rxjs')]);
  // An input gives a frame for each packet that it accepts.
  dmx[`${kind}Input`]({ port, count, onDrop: () => heard.refused++ })
    .pipe(
      tap(() => heard.packets++),
      dmx.writeTo(dmx.nullDriver({ maxFps: 44 })),
    )
    .subscribe();
} else if (kind === 'mixByLatest' || kind === 'mixWithRig') {
  await once(socket.close(), 'close');
  const { mixDesk } = await import('./desk-mix.js');
  mixDesk({ port, count, onPacket: () => heard.packets++, onDrop: () => heard.refused++ }, kind === 'mixWithRig');
}

/** How many packets have reached the port and found its buffer full. Only Linux tells. */
function overflows(): number {
  if (!existsSync('/proc/net/udp')) return 0;
  const local = `: 0100007F:${port.toString(16).toUpperCase().padStart(4, '0')} `;
  const line = readFileSync('/proc/net/udp', 'latin1')
    .split('\n')
    .find((each) => each.includes(local));
  return Number(line?.trim().split(' ').at(-1) ?? 0);
}

let [cpuBefore, overflowsBefore] = [process.cpuUsage(), 0];
process.on('message', () => {
  const [{ user, system }, overflowsNow] = [process.cpuUsage(cpuBefore), overflows()];
  const report: ReceiverReport = {
    ...heard,
    overflowed: overflowsNow - overflowsBefore,
    receiverSeconds: (user + system) / 1e6,
  };
  process.send!(report);
  [heard, cpuBefore, overflowsBefore] = [empty(), process.cpuUsage(), overflowsNow];
});
process.on('disconnect', () => process.exit());
process.send!(port);
