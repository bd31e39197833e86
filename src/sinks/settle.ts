import { isObservable, type Subscription } from 'rxjs';
import { toError } from '../core/check.js';
import type { Done } from '../drivers/driver.js';
import type { Cancel, Timebase } from '../time/timebase.js';

/** A limit on how long a driver's call may take. */
export interface Deadline {
  readonly time: Timebase;
  readonly timeout: number;
  readonly what: string;
}

/** Calls a driver, and reports exactly once: when it is done, has failed, or has taken too long. */
export function settle(call: () => Done, { time, timeout, what }: Deadline, report: (error?: Error) => void): void {
  let isSettled = false;
  let cancel: Cancel | undefined = undefined;
  let subscription: Subscription | undefined;
  const finish = (error?: Error): void => {
    if (isSettled) return;
    isSettled = true;
    cancel?.();
    subscription?.unsubscribe();
    report(error);
  };
  const succeed = (): void => finish();
  const fail = (thrown: unknown): void => finish(toError(thrown));

  let done: Done;
  try {
    done = call();
  } catch (thrown) {
    return fail(thrown);
  }
  if (isObservable(done)) subscription = done.subscribe({ error: fail, complete: succeed });
  else if (typeof done?.then === 'function') done.then(succeed, fail);
  else succeed();

  // If the event loop was blocked, the answer may be waiting behind the timer.
  const expire = (): void => {
    cancel = time.afterTurn(() => fail(`${what} took over ${timeout} ms: check the device and its cable.`));
  };
  if (!isSettled && timeout < Infinity) cancel = time.after(timeout, expire);
}
