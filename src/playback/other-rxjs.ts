// With two copies of RxJS, `concat` and `repeat` still hand over. But a subscriber records no parent from another copy,
// which cuts the chain at a hand-written operator, and the `share` of another build is not known for one.
import { Subscription } from 'rxjs';
import { warn } from '../core/check.js';
import { areFieldsRenamed, type Link } from './subscribers.js';

const EFFECT =
  'so across share() or a hand-written operator, a stream gets neither its rig nor the end and levels of the stream before it';

let hasWarned = false;

/** For links that did not lead to the stream before, or to a mix. Warns, once, if the program's RxJS is to blame. */
export function warnOfOtherRxjs(links: readonly Link[]): void {
  if (hasWarned) return;
  const fault = faultOf(links);
  hasWarned = fault !== undefined;
  if (fault) warn(fault);
}

function faultOf(links: readonly Link[]): string | undefined {
  if (!links.every((link) => link instanceof Subscription))
    return `Two copies of RxJS are loaded, ${EFFECT}: find them with 'npm ls rxjs', and run 'npm dedupe' or make your bundler resolve 'rxjs' to one file.`;
  if (areFieldsRenamed())
    return `The private fields of RxJS have been renamed, ${EFFECT}: use RxJS 7, and turn off your bundler's mangling of properties for it.`;
  return undefined;
}
