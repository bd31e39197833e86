// Plays a day of a show on virtual time. Needs node --expose-gc. Argument: hours, default 24.
import { getHeapCodeStatistics } from 'node:v8';
import { endWith, takeUntil, timer } from 'rxjs';
import { createSink, writeTo, type Driver } from 'rx-dmx';
import { marbles } from 'rx-dmx/testing';
import { dayScenes, dayShow } from './day-show.js';
import { verdict } from './verdict.js';

const HOUR = 3_600_000;
const TICK = 25;
/** Milliseconds: far above the rounding of a double, far below anything seen. */
const MAX_ERROR = 0.001;
/** Bytes, compiled code aside. Over a day, one byte kept for each tick is six times as much. */
const MAX_GROWTH = 512 * 1024;

const hours = Number(process.argv[2] ?? 24);
if (!(hours >= 0.1)) throw new RangeError(`Cannot run for '${process.argv[2]}' hours: give 0.1 or more.`);
const collect = globalThis.gc;
if (!collect) throw new Error('The heap cannot be measured: run node with --expose-gc.');
const duration = Math.round(hours * HOUR);
const readEvery = Math.min(HOUR, Math.floor(duration / 4));

const heaps: number[] = [];
const wire = { writes: 0, lastLevel: 0, isClosed: false };
const slowDriver: Driver = {
  write(universes) {
    wire.writes++;
    wire.lastLevel = universes.get(1)?.[511] ?? wire.lastLevel;
    return timer(37);
  },
  close: () => void (wire.isClosed = true),
};

const began = performance.now();
const pulses = marbles(() => {
  const { show$, pulses } = dayShow();
  const end$ = timer(duration + 1);
  timer(readEvery, readEvery)
    .pipe(takeUntil(end$))
    .subscribe(() => {
      collect();
      collect(); // Array buffers are freed a collection late.
      const { heapUsed, arrayBuffers } = process.memoryUsage();
      // V8 goes on compiling for hours, into the same heap.
      const { code_and_metadata_size: machineCode, bytecode_and_metadata_size: bytecode } = getHeapCodeStatistics();
      heaps.push(heapUsed + arrayBuffers - machineCode - bytecode);
      console.log(
        `hour ${((heaps.length * readEvery) / HOUR).toFixed(2)}: heap ${kB(heapUsed)}, array buffers ${kB(arrayBuffers)}, both without code ${kB(heaps.at(-1)!)}`,
      );
    });
  show$.pipe(takeUntil(end$), endWith({ 512: 77 }), writeTo(slowDriver)).subscribe();
  const { scenes$, pulse } = dayScenes();
  scenes$.pipe(takeUntil(end$)).subscribe(createSink({ write: () => timer(37) }));
  return [...pulses, pulse];
});

console.log(`${hours} virtual hours in ${((performance.now() - began) / 1000).toFixed(0)} s`);
for (const { name, first, period, count, worst } of pulses) {
  const dueBy = (time: number): number => Math.floor((time - first) / period) + 1;
  const isComplete = count >= dueBy(duration - TICK) && count <= dueBy(duration + 1);
  verdict(isComplete && worst < MAX_ERROR, `${count} ${name}, worst error ${worst.toExponential(1)} ms`);
}
const growth = Math.max(...heaps) - heaps[0];
verdict(growth < MAX_GROWTH, `memory rose by at most ${kB(growth)} from ${kB(heaps[0])}`);
const keptUp = wire.writes > duration / 40;
verdict(keptUp && wire.lastLevel === 77 && wire.isClosed, `${wire.writes} writes, then the final look and a close`);

function kB(bytes: number): string {
  return `${Math.round(bytes / 1024)} kB`;
}
