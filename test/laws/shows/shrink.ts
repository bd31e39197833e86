// fast-check shrinks a nested value only in place. This also lifts a part out of what is around it, and drops fields.
import fc from 'fast-check';
import { NAMES } from './rig.js';
import { isAnimation, isStream } from './tree.js';

/** Besides these lists and objects, any number, word or flag may be left out but a `kind`. */
const OPTIONAL = [...NAMES, 'scene', 'from', 'moves', 'clocks', 'device', 'around', 'beside'];
const TIMES = /^(after|at|duration|held|fade.*|delay|follow|release|attack|decay|arrives|until|pin|seek|time)$/;

/** Gives the values of an arbitrary as JSON would, and prints them so. */
export class PlainData extends fc.Arbitrary<object> {
  constructor(readonly values: fc.Arbitrary<object>) {
    super();
  }

  generate(random: fc.Random) {
    return new fc.Value(JSON.parse(JSON.stringify(this.values.generate(random, undefined).value)), undefined);
  }

  canShrinkWithoutContext(value: unknown): value is object {
    return typeof value === 'object';
  }

  shrink(value: object) {
    return new fc.Stream(simpler(value)).map((each) => new fc.Value(each, undefined));
  }
}

function* simpler(data, key = '') {
  if (typeof data === 'number' && TIMES.test(key)) {
    for (const round of [100, 25, 10]) {
      if (data % round === 0) break;
      yield Math.ceil(data / round) * round;
    }
  }
  if (typeof data !== 'object') return;
  if (Array.isArray(data)) {
    if (data.length > 1) yield* data.map((_, i) => data.toSpliced(i, 1));
    for (const [i, item] of data.entries()) for (const each of simpler(item)) yield data.with(i, each);
    return;
  }

  if (data.kind) yield* Object.values(data).flatMap(nodesIn).filter(fitsFor(data, key));
  if (data.kind === 'tween' || data.kind === 'effect' || data.kind === 'strobe') yield { kind: 'set', look: data.look };
  for (const [name, value] of Object.entries(data)) {
    if (name === 'kind' || (typeof value === 'object' && !OPTIONAL.includes(name))) continue;
    yield Object.fromEntries(Object.entries(data).filter(([other]) => other !== name));
  }
  for (const [name, value] of Object.entries(data)) {
    for (const each of simpler(value, name)) yield { ...data, [name]: each };
  }
}

const nodesIn = (data) =>
  typeof data === 'object' ? [...(data.kind ? [data] : []), ...Object.values(data).flatMap(nodesIn)] : [];

/** Whether a node can stand where another does. An `operator` is what a law is about, and stays. */
const fitsFor = (node, key: string) => (other) =>
  key === 'scene' ||
  (key !== 'operator' && isStream(node) === isStream(other) && isAnimation(node) === isAnimation(other));
