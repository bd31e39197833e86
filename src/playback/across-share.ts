// RxJS's `share` hides what lies beyond it, so the chains of `concat(a$.pipe(share()), b$)` never meet. They are taken
// to meet if one of them ends in a `share`, and the other shows that it goes on.
import { Observable, share } from 'rxjs';
import { bridge, type Link, type Tag } from './links.js';

/** The tag that a new stream inherits from, where a `share` keeps its links from meeting those that are finishing. */
export function acrossShare(below: readonly Tag[], finishing: readonly Tag[]): Tag | undefined {
  const last = finishing.at(-1);
  if (!last || below.some((tag) => finishing.includes(tag))) return undefined;
  const isHeirShared = isShare(below.at(-1)!.link!);
  const open = isHeirShared ? finishing.find(({ link }) => !link!.isStopped) : undefined;
  // The heir's own end must get there too, for a `repeat` around them both.
  if (open) bridge(below, open);
  if (!isShare(last.link!)) return open;
  // The inner subscriber of a `concat` has `onFinalize`. A new pipeline that a handler of completion starts has none.
  return isHeirShared || below.some(({ link }) => link!.onFinalize) ? last : undefined;
}

let shareHandler: string | undefined;

/** Nothing marks the subscriber of a `share`, but its handler has the same code as that of any other. */
function isShare(link: Link): boolean {
  if (!shareHandler) {
    const probe$ = new Observable((subscriber) => void (shareHandler = handlerOf(subscriber as object)));
    probe$.pipe(share()).subscribe().unsubscribe();
  }
  return shareHandler !== undefined && handlerOf(link) === shareHandler;
}

function handlerOf({ destination }: Link): string | undefined {
  return (destination as { partialObserver?: { complete?: () => void } } | null)?.partialObserver?.complete?.toString();
}
