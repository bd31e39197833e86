import {
  distinctUntilChanged,
  ignoreElements,
  map,
  merge,
  of,
  share,
  type Observable,
  type OperatorFunction,
} from 'rxjs';

interface Machine<Value, State> {
  readonly values$: Observable<Value>;
  readonly read: () => State;
  /** Emits whenever the state may have changed, and completes when it never will again. */
  readonly changes$: Observable<void>;
  /** Does the waiting that each state calls for. */
  readonly run: OperatorFunction<State, unknown>;
}

/** A stream with `state` and `state$`, whose machine runs only while the values or the states have a subscriber. */
export function controlled<Value, State>(
  machine: Machine<Value, State>,
): Observable<Value> & { readonly state: State; readonly state$: Observable<State> } {
  const { values$, read, changes$, run } = machine;
  // The state is read on delivery, so a command given by one subscriber leaves no other with a stale one.
  const states$ = merge(changes$, of(undefined)).pipe(map(read), distinctUntilChanged());
  const running$ = states$.pipe(run, ignoreElements(), share());
  const stream$ = Object.assign(merge(values$, running$), { state$: merge(states$, running$) });
  return Object.defineProperty(stream$, 'state', { get: read }) as typeof stream$ & { readonly state: State };
}
