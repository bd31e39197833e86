// RxJS's `share` hides what lies beyond it, so the chains of `concat(a$.pipe(share()), b$)` never meet. They are taken
// to meet if one of them ends in a `share`, and the other belongs to a pipeline that is still running.
import type { Tag } from './links.js';
import { isShare } from './subscribers.js';

/** The tag that a new stream inherits from, where a `share` keeps its links from meeting those that are finishing. */
export function acrossShare(below: readonly Tag[], finishing: readonly Tag[]): Tag | undefined {
  const last = finishing.at(-1);
  if (!last || below.some((tag) => finishing.includes(tag))) return undefined;
  const end = below.at(-1)!;
  const isHeirShared = isShare(end.link!);
  // The first link that the completion has not stopped is the output of the `concat`.
  const open = isHeirShared ? finishing.find(({ link }) => !link!.isStopped) : undefined;
  // In concat(a, b.pipe(share())).pipe(repeat()), the end of b must reach the repeat too.
  if (open) end.bridge = open.link;
  if (!isShare(last.link!)) return open;
  // A rig that lay beyond the share of the one stream lies beyond that of the next.
  if (isHeirShared) end.lentChart ??= last.lentChart;
  // The inner subscriber of a `concat` has `onFinalize`. A new pipeline that a handler of completion starts has none.
  return isHeirShared || below.some(({ link }) => link!.onFinalize) ? last : undefined;
}
