// If a meter subscribes to a shared stream first, its player exists before the mix subscribes, and no chain leads from
// one to the other. So the mix leaves its chart with the stream itself, where the player finds it at its first tick.
import type { Observable } from 'rxjs';
import { getOrMake } from '../core/kept.js';
import type { Chart } from '../core/mixing/chart.js';

const loans = new WeakMap<Observable<unknown>, Chart[]>();

/** Lends a chart to the stream that `piped$` was made from with RxJS's operators, until the result is called. */
export function lendToStream(piped$: Observable<unknown>, chart: Chart): () => void {
  let stream$ = piped$;
  while (stream$.source) stream$ = stream$.source;
  const charts = getOrMake(loans, stream$, () => []);
  charts.push(chart);
  return () => void charts.splice(charts.indexOf(chart), 1);
}

/** The chart of the first mix or scene that a stream still plays in. */
export function chartOfStream(stream$: Observable<unknown> | undefined): Chart | undefined {
  return stream$ && loans.get(stream$)?.[0];
}
