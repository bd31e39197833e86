// The clocks of a show. Data gives every time in milliseconds, and `units` turns it into the unit of a clock.
import { asyncScheduler, Subscription } from 'rxjs';
import { beatClock, clock, speed, transport } from 'rx-dmx';
import { eventsOf } from './events.js';

/** They all run from the start, so that their ticks do not depend on who listens. */
export function startClocks(specs = [{}]) {
  const running = new Subscription();
  const clocks = specs.map(({ type, fps, bpm = 120, moves = [], speed: factor }) => {
    const own$ = clockOf(type, fps, bpm);
    const units = (millis?: number) => (type === 'beats' && millis ? (millis * bpm) / 60_000 : millis);
    const clock$ = factor === undefined ? own$ : own$.pipe(speed(factor));
    running.add(clock$.subscribe());
    if (type) {
      own$.play();
      const move = ({ seek, isPaused }) => {
        if (seek !== undefined) own$.seek(units(seek));
        own$[isPaused ? 'pause' : 'play']();
      };
      running.add(eventsOf({ steps: moves }).subscribe(move));
    }
    return { clock$, units, zero: type ? 0 : asyncScheduler.now() };
  });
  return { clocks, running };
}

function clockOf(type: 'beats' | 'transport' | undefined, fps: number | undefined, bpm: number) {
  if (type === 'beats') return beatClock({ fps, bpm });
  return type === 'transport' ? transport({ fps }) : clock({ fps });
}
