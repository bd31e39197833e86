// Plays 1,024 universes at 40 fps, every channel fading to its own value, beside a bare loop that does the same.
import { spawn } from 'node:child_process';
import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { lastValueFrom } from 'rxjs';
import { artnet, clock, tween, writeTo } from 'rx-dmx';

const [UNIVERSES, FPS, DURATION, ROUNDS] = [1024, 40, 3000, 3];
const targets = Array.from({ length: UNIVERSES }, (_, u) =>
  Uint8Array.from({ length: 512 }, (_, c) => 128 + ((u * 7 + c * 13) % 128)),
);

// Bound but never read, so that the cost measured is the sender's alone.
const DEAF = `const socket = dgram.createSocket('udp4').bind(0, '127.0.0.1', () => {
  fs.writeSync(1, String(socket.address().port));
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 120000);
  socket.close();
})`;
const receiver = spawn(process.execPath, ['-e', DEAF]);
const port = Number(await once(receiver.stdout, 'data'));

async function bareLoop(): Promise<number> {
  const socket = createSocket('udp4').bind(0, '127.0.0.1');
  await once(socket, 'listening');
  const packets = targets.map(() => Buffer.alloc(530));
  const starts = targets.map(() => new Uint8Array(512));
  const start = performance.now();
  let sent = 0;
  for (let frame = 1, progress = 0; progress < 1; frame++) {
    progress = Math.min((performance.now() - start) / DURATION, 1);
    for (let u = 0; u < UNIVERSES; u++, sent++) {
      const [packet, from, to] = [packets[u], starts[u], targets[u]];
      for (let c = 0; c < 512; c++) packet[18 + c] = from[c] + (to[c] - from[c]) * progress + 0.5;
      socket.send(packet, port, '127.0.0.1');
    }
    await new Promise((wake) => setTimeout(wake, start + (frame * 1000) / FPS - performance.now()));
  }
  socket.close();
  return sent;
}

const fade = tween(Object.fromEntries(targets.map((values, u) => [`${u + 1}/1`, values])), DURATION);

async function pipeline(): Promise<number> {
  const driver = artnet({ host: '127.0.0.1', port });
  let sent = 0;
  const counting: typeof driver = {
    ...driver,
    write: (universes) => ((sent += universes.size), driver.write(universes)),
  };
  await lastValueFrom(clock({ fps: FPS }).pipe(fade, writeTo(counting)));
  return sent;
}

async function microsPerPacket(play: () => Promise<number>): Promise<number> {
  const before = process.cpuUsage();
  const packets = await play();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / packets;
}

const [bare, ours]: number[][] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  bare.push(await microsPerPacket(bareLoop));
  ours.push(await microsPerPacket(pipeline));
}
receiver.kill();

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
console.log(`CPU per universe-frame, ${UNIVERSES} universes at ${FPS} fps, median of ${ROUNDS} rounds`);
console.log(`  bare loop  ${median(bare).toFixed(2)} µs`);
console.log(`  rx-dmx     ${median(ours).toFixed(2)} µs (${(median(ours) / median(bare)).toFixed(2)} times)`);
