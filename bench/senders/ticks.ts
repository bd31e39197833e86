// Each gives how far its ticks were from their grid, in milliseconds.
import { clock, type ClockOptions } from 'rx-dmx';
import { FPS } from '../protocol.js';

const PERIOD = 1000 / FPS;

function recorder(): { record: (time: number) => void; take: () => number[] } {
  const errors: number[] = [];
  let origin: number | undefined;
  return {
    record(time) {
      const elapsed = time - (origin ??= time);
      errors.push(Math.abs(elapsed - Math.round(elapsed / PERIOD) * PERIOD));
    },
    take: () => errors.splice(0),
  };
}

export function timeout(): () => number[] {
  const { record, take } = recorder();
  const origin = performance.now();
  const tick = (index: number, time = performance.now()): void => {
    record(time);
    setTimeout(() => tick(index + 1), Math.round(origin + (index + 1) * PERIOD - performance.now()));
  };
  tick(0, origin);
  return take;
}

function ours(options: ClockOptions): () => number[] {
  const { record, take } = recorder();
  clock({ fps: FPS, ...options }).subscribe(record);
  return take;
}

export const plain = (): (() => number[]) => ours({});
export const precise = (): (() => number[]) => ours({ precise: true });
