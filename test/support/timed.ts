import { Subject, type OperatorFunction } from 'rxjs';
import { marbles } from 'rx-dmx/testing';

/** Sends `[milliseconds, value]` through an operator on virtual time, ending at `end`, and gives what came out in the same form. */
export function playTimed<In, Out>(inputs: [number, In][], operator: OperatorFunction<In, Out>, end: number) {
  const outputs: [number, Out][] = [];
  marbles(({ scheduler }) => {
    const input$ = new Subject<In>();
    const sorted = [...inputs].sort(([a], [b]) => a - b);
    // One at a time, as the scheduler sorts all that waits whenever something is added.
    const send = (index: number) => {
      const next = () => (index < sorted.length ? (input$.next(sorted[index][1]), send(index + 1)) : input$.complete());
      scheduler.schedule(next, (sorted[index]?.[0] ?? end) - scheduler.now());
    };
    input$.pipe(operator).subscribe((value) => outputs.push([scheduler.now(), value]));
    send(0);
  });
  return outputs;
}
