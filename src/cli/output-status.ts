import type { BehaviorSubject } from 'rxjs';
import type { SinkStatus } from '../index.js';
import type { OutputState } from '../studio/desk/messages.js';
import { say } from './screen.js';

/** Keeps `states` up with a sink's news, and says each fault and its end once. The driver named `own` is the page itself. */
export function statusTeller(
  states: BehaviorSubject<readonly OutputState[]>,
  own?: string,
): (status: SinkStatus) => void {
  const outputs = new Map<string, OutputState>();
  return ({ state, device: name = 'The show', error }) => {
    if (name === own && !error) return;
    const before = outputs.get(name)?.problem;
    const isOpen = state === 'open';
    if (error && before !== error.message) say(`rx-dmx: ${error.message}`);
    else if (isOpen && before !== undefined) say(`${name} is open.`);
    outputs.set(name, { name, isOpen, problem: isOpen ? undefined : (error?.message ?? before) });
    states.next([...outputs.values()]);
  };
}

export function problemsOf(states: readonly OutputState[]): string[] {
  return states.flatMap(({ problem }) => problem ?? []);
}
