// All that we read of the private fields of RxJS 7.
import { concat, Observable, share } from 'rxjs';

/** An RxJS subscriber, as one link of the chain that a stream's values flow through. */
export interface Link {
  readonly destination?: unknown;
  readonly _parentage?: unknown;
  readonly _finalizers?: readonly unknown[] | null;
  readonly isStopped?: boolean;
  readonly onFinalize?: unknown;
}

/** The subscriber that an operator passes its values to. An observer, such as `{ next }`, hides where they go. */
export function destinationOf({ destination }: Link): Link | undefined {
  return isLink(destination) ? destination : undefined;
}

/** The first subscriber that this one was added to, to be torn down with it. */
export function parentOf({ _parentage: parents }: Link): Link | undefined {
  return (Array.isArray(parents) ? parents : [parents]).find(isLink);
}

/** Whether one of RxJS's operators passes its values to this subscriber. */
export function isFedByOperator(link: Link): boolean {
  return link._finalizers?.some((child) => isLink(child) && child.destination === link) ?? false;
}

/** The subscribers of the `Subject` that a link feeds, as in `connectable`. None if it feeds anything else. */
export function subjectLinksOf(link: Link): Link[] {
  const observers = observerOf(link)?.observers;
  return Array.isArray(observers) ? observers.filter(isLink) : [];
}

let shareHandler: string | undefined;

/** Nothing marks the subscriber of a `share`, so we compare the source text of its handler with that of our own. */
export function isShare(link: Link): boolean {
  const handlerOf = (one: Link): string | undefined => observerOf(one)?.complete?.toString();
  if (!shareHandler) {
    const probe$ = new Observable((subscriber) => void (shareHandler = handlerOf(subscriber as object)));
    probe$.pipe(share()).subscribe().unsubscribe();
  }
  return shareHandler !== undefined && handlerOf(link) === shareHandler;
}

let areRenamed: boolean | undefined;

/** Whether a bundler has given any of these fields another name in RxJS than it has here. */
export function areFieldsRenamed(): boolean {
  if (areRenamed !== undefined) return areRenamed;
  let inner: Link = {};
  const subscription = concat(new Observable((subscriber) => void (inner = subscriber as object))).subscribe();
  const end: Link = subscription as object;
  const isLinked = destinationOf(inner) === end && parentOf(inner) === end && isFedByOperator(end);
  areRenamed = !(isLinked && inner.onFinalize && inner.isStopped === false && observerOf(end));
  subscription.unsubscribe();
  return areRenamed;
}

interface Observer {
  readonly complete?: () => void;
  readonly observers?: unknown;
}

function observerOf({ destination }: Link): Observer | undefined {
  return (destination as { partialObserver?: Observer } | null)?.partialObserver;
}

function isLink(value: unknown): value is Link {
  return typeof value === 'object' && value !== null && 'closed' in value && 'next' in value;
}
