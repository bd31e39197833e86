import { Subject } from 'rxjs';
import { writeTo, type Driver } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { STEP, type Show } from './show.js';

/** The bytes of every seventh frame are compared. */
const CHECK_EVERY = 7;
const HAND_ROUNDS = 2;

export interface Comparison {
  /** The CPU milliseconds of each frame after the warm-up, which is the first third of the show. */
  readonly ours: number[];
  readonly hand: number[];
  /** The most that a byte differs by. */
  readonly difference: number;
}

/** Plays a show on virtual time, and then runs its hand loop, of which each frame counts at its quickest. */
export function compare(show: Show): Comparison {
  const { costs, wireAt } = play(show);
  const bytes = new Uint8Array(show.channels);
  const hand = costs.map(() => Infinity);
  let difference = 0;
  for (let round = 0; round < HAND_ROUNDS; round++) {
    for (let frame = 0; frame < show.frames; frame++) {
      const start = cpu();
      show.hand(frame, bytes);
      hand[frame] = Math.min(hand[frame], cpu() - start);
      const wire = round === 0 && wireAt.get(frame);
      if (wire) difference = Math.max(difference, differenceOf(wire, bytes));
    }
  }
  const warmUp = Math.ceil(show.frames / 3);
  return { ours: costs.slice(warmUp), hand: hand.slice(warmUp), difference };
}

/** A frame costs all that happens from its tick until just before the next, the operator's act and the writes too. */
function play(show: Show): { costs: number[]; wireAt: Map<number, Uint8Array> } {
  const costs: number[] = [];
  const wireAt = new Map<number, Uint8Array>();
  const written = new Map<number, Uint8Array>();
  const driver: Driver = {
    write(universes) {
      for (const [universe, levels] of universes) written.set(universe, levels);
    },
  };
  marbles(({ scheduler }) => {
    const clock$ = new Subject<number>();
    const playing = show.build(clock$).pipe(writeTo(driver)).subscribe();
    let start = 0;
    function begin(frame: number): void {
      start = cpu();
      clock$.next(frame * STEP);
      show.act?.(frame);
    }
    function end(frame: number): void {
      costs.push(cpu() - start);
      if ((frame + 1) % CHECK_EVERY !== 0) return;
      const wire = new Uint8Array(show.channels);
      for (const [universe, levels] of written) wire.set(levels, (universe - 1) * 512);
      wireAt.set(frame, wire);
    }
    for (let frame = 0; frame < show.frames; frame++) {
      scheduler.schedule(() => begin(frame), frame * STEP);
      scheduler.schedule(() => end(frame), (frame + 1) * STEP - 1);
    }
    scheduler.schedule(() => playing.unsubscribe(), show.frames * STEP);
  });
  return { costs, wireAt };
}

/** 255 and 0 count as 1 apart, as they are in the fine byte of a pan. */
function differenceOf(wire: Uint8Array, bytes: Uint8Array): number {
  let most = 0;
  for (let i = 0; i < bytes.length; i++)
    most = Math.max(most, Math.min((wire[i] - bytes[i]) & 255, (bytes[i] - wire[i]) & 255));
  return most;
}

function cpu(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
