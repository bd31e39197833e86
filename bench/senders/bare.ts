// The least that Node can do by itself: interpolate into reused packets, and send each on a connected socket.
import { createSocket } from 'node:dgram';
import { FPS, HOST, PROBE_OFFSET, type Job } from '../protocol.js';
import { FADE, targetsOf } from './fade.js';
import { hearNotes } from './notes.js';

export const artnet = (job: Job): void => loop(job, 18);
export const sacn = (job: Job): void => loop(job, 126);

function loop({ port, size }: Job, header: number): void {
  const socket = createSocket('udp4');
  const universes = Array.from({ length: size }, (_, index) => ({
    packet: Buffer.alloc(header + 512),
    from: new Uint8Array(512),
    to: targetsOf(index),
  }));
  const start = performance.now();

  function frame(): void {
    const elapsed = performance.now() - start;
    const progress = 1 - Math.abs(1 - ((elapsed / FADE) % 2));
    for (const { packet, from, to } of universes) {
      for (let i = 0; i < 512; i++) packet[header + i] = from[i] + (to[i] - from[i]) * progress + 0.5;
      socket.send(packet);
    }
    const next = ((Math.round((elapsed * FPS) / 1000) + 1) * 1000) / FPS;
    setTimeout(frame, Math.ceil(start + next - performance.now()));
  }
  socket.connect(port, HOST, frame);
}

/** A packet for each MIDI message, with the time at which it came in: the delay of the machine alone. */
export function midi({ port }: Job): void {
  const socket = createSocket('udp4').bind(0, HOST);
  const packet = Buffer.alloc(530);
  hearNotes((_, stamp) => {
    packet.writeUInt16BE(stamp, PROBE_OFFSET);
    socket.send(packet, port, HOST);
  });
}
