import { Observable, type Subscriber } from 'rxjs';
import { tagOf } from './links.js';
import { failNow } from './retries.js';

interface Handlers<T> {
  next(value: T): void;
  complete?(): void;
}

/**
 * Subscribes to a source on behalf of a subscriber, which gets its error and ends the subscription. The chain that
 * `links.ts` follows goes on into that subscriber, and what a handler throws becomes its error.
 */
export function observe<T>(source$: Observable<T>, subscriber: Subscriber<never>, handlers: Handlers<T>): void {
  const guarded = (handle: () => void): void => {
    try {
      handle();
    } catch (error) {
      failNow(subscriber, error);
    }
  };
  new Observable<T>((link) => {
    subscriber.add(link);
    tagOf(link).output = subscriber as object;
    tagOf(subscriber).isFed = true;
    return source$.subscribe(link);
  }).subscribe({
    next: (value) => guarded(() => handlers.next(value)),
    error: (error) => subscriber.error(error),
    complete: () => guarded(() => handlers.complete?.()),
  });
}
