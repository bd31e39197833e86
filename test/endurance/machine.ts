// One of several machines that play the same show. Its parent gives it a port and a start, and later ends it.
import { map } from 'rxjs';
import { clock, createFrame, hold, repeat, sacn, sequence, startAt, tween, writeTo } from 'rx-dmx';

const [port, start] = process.argv.slice(2).map(Number);
const lap = sequence(tween({ 1: 240, '2+3': 60_000 }, 600), hold(100), tween({ 1: 0, '2+3': 0 }, 300));

clock({ source: 'wall' })
  .pipe(
    lap,
    repeat(),
    startAt(start),
    // Each packet says which instant it shows, so that the test does not depend on when it arrives.
    map((frame) => {
      const instant = Buffer.alloc(8);
      instant.writeDoubleBE(frame.time);
      const { time, isEndState } = frame;
      return createFrame({ 1: frame.get(1)!, '2+3': frame.get('2+3')!, 4: instant }, { time, isEndState });
    }),
    writeTo(sacn({ host: '127.0.0.1', port })),
  )
  .subscribe();
