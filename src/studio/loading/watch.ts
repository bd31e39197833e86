import { stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';

/** For each path, what it looked like when it was read. */
export type Stamps = Map<string, string>;

const POLL = 50;

export function stampOf(path: string): Promise<string> {
  return stat(path).then(
    ({ ino, size, mtimeMs, ctimeMs }) => `${ino}-${size}-${mtimeMs}-${ctimeMs}`,
    () => 'absent',
  );
}

/**
 * Resolves once a file differs from its stamp and has stopped changing, since an editor empties or removes a file
 * before it writes it. Polling, unlike the system's events, also works in shared folders and across a rename.
 */
export async function nextSave(stamps: Stamps, signal: AbortSignal): Promise<void> {
  const known = [...stamps.values()].join();
  for (let last = known; !signal.aborted;) {
    await sleep(POLL);
    const present = (await Promise.all([...stamps.keys()].map(stampOf))).join();
    if (present !== known && present === last) return;
    last = present;
  }
}
