// The same fade on other libraries, each used as its own documentation shows.
import DMX from 'dmx';
import { Sender } from 'sacn';
import { FPS, HOST, now, stampOf, type Job } from '../protocol.js';
import { FADE, targetsOf } from './fade.js';

const channelsOf = (values: Iterable<number>): Record<number, number> =>
  Object.fromEntries([...values].map((value, i) => [i + 1, value]));

export function nodeDmx({ port, size }: Job, filter?: (values: Record<number, number>) => void): void {
  const dmx = new DMX();
  for (let index = 0; index < size; index++) {
    const universe = dmx.addUniverse(`u${index}`, 'artnet', HOST, { port, universe: index, dmx_speed: FPS });
    new DMX.Animation({ filter })
      .add(channelsOf(targetsOf(index)), FADE)
      .add(channelsOf(new Uint8Array(512)), FADE)
      .runLoop(universe);
  }
}

export function nodeDmxStamped(job: Job): void {
  nodeDmx(job, (values) => {
    const stamp = stampOf(now());
    [values[1], values[2]] = [stamp >> 8, stamp & 255];
  });
}

/** It has no animations, so a plain loop fills in its payloads. */
export function sacn({ port, size }: Job): void {
  const universes = Array.from({ length: size }, (_, index) => ({
    sender: new Sender({
      universe: index + 1,
      port,
      useUnicastDestination: HOST,
      defaultPacketOptions: { useRawDmxValues: true },
    }),
    payload: channelsOf(new Uint8Array(512)),
    to: targetsOf(index),
  }));
  setInterval(() => {
    const progress = 1 - Math.abs(1 - ((performance.now() / FADE) % 2));
    for (const { sender, payload, to } of universes) {
      for (let i = 0; i < 512; i++) payload[i + 1] = Math.round(to[i] * progress);
      void sender.send({ payload });
    }
  }, 1000 / FPS);
}
