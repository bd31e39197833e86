import { from, map, mergeMap, timer } from 'rxjs';
import { TestScheduler } from 'rxjs/testing';
import type { Frame } from '../../../src/core/levels/frame.js';
import { inputSettings } from '../../../src/sources/network/input-options.js';
import { mergePackets, type InputProtocol } from '../../../src/sources/network/network-input.js';
import type { SacnInputOptions } from '../../../src/sources/network/sacn-input.js';
import { sacnBytes } from '../../support/input-packets.js';

export type Arrival = [bytes: Uint8Array, time?: number, address?: string];

/** The frames of an input that gets these packets. For virtual time. */
export function inputOf(protocol: InputProtocol, arrivals: Arrival[], options: SacnInputOptions = {}) {
  return from(arrivals).pipe(
    mergeMap(([bytes, time = 0, address = 'a']) => timer(time).pipe(map(() => ({ bytes, address, port: 1 })))),
    mergePackets(protocol, inputSettings(protocol, options)),
  );
}

/** Plays the packets on virtual time. `changes` has each new level of channel 1, with its time. */
export function receive(protocol: InputProtocol, arrivals: Arrival[], options: SacnInputOptions = {}) {
  const frames: Frame[] = [];
  const drops: string[] = [];
  const onDrop = (reason: string, count: number) => drops.push(`${reason} ${count}`);
  new TestScheduler(() => {}).run(() => {
    inputOf(protocol, arrivals, { ...options, onDrop }).subscribe((frame) => frames.push(frame));
  });
  const levels = frames.map((frame) => frame.get(1));
  const changes = frames.flatMap(({ time }, i) => (i > 0 && levels[i] === levels[i - 1] ? [] : [[time, levels[i]]]));
  return { frames, drops, levels, changes };
}

/** An sACN source that sends its own priority as the level of channel 1, at each of the times. */
export function source(priority: number, times: number[]) {
  return times.map((time, sequence): Arrival => [sacnBytes([priority], { cid: priority, priority, sequence }), time]);
}
