import { AssertionError } from 'node:assert';
import { inspect, isDeepStrictEqual } from 'node:util';

/** What a `TestScheduler` logs: a notification at a virtual time, or a subscription. */
export interface Message {
  readonly frame?: number;
  readonly notification?: { readonly kind: string; readonly value?: unknown; readonly error?: unknown };
}

/** Throws unless two logs are equal, telling their first difference in full: a diff leaves out its time. */
export function assertSame(actual: readonly Message[], expected: readonly Message[]): void {
  if (isDeepStrictEqual(actual, expected)) return;
  let index = 0;
  while (index < actual.length && isDeepStrictEqual(actual[index], expected[index])) index++;
  const message = `Marble ${index + 1} differs.\n  Expected: ${describe(expected[index])}\n  Received: ${describe(actual[index])}`;
  throw new AssertionError({ message, actual, expected, operator: 'deepStrictEqual' });
}

function describe(message: Message | undefined): string {
  if (!message?.notification) return message ? show(message) : 'nothing more';
  const { kind, value, error } = message.notification;
  return `at ${message.frame} ms, ${kind === 'N' ? show(value) : kind === 'C' ? 'the end' : `the error ${show(error)}`}`;
}

function show(value: unknown): string {
  return inspect(value, { depth: 4, breakLength: Infinity });
}
