// A show is a tree of plain data. Each stream, animation and set of levels in it is a node with a `kind`.
import { NAMES } from './rig.js';

export const STREAMS = 'play looks scenes cues trigger envelope mix fadeTo master blackout merge late'.split(' ');
export const ANIMATIONS =
  'set tween hold strobe chase effect paint sequence parallel repeat reverse yoyo speed timeline'.split(' ');
export const animationsBut = (kind: string) => ANIMATIONS.filter((each) => each !== kind);

export const isStream = (data) => STREAMS.includes(data?.kind);
export const isAnimation = (data) => ANIMATIONS.includes(data?.kind);

export const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value, key)]));

/** Copies a tree, with each node as `change` gives it, from the leaves up. `above` has the nodes that it is in. */
export function rewrite(data, change, above = []) {
  if (typeof data !== 'object') return data;
  if (Array.isArray(data)) return data.map((each) => rewrite(each, change, above));
  const copy = mapValues(data, (value) => rewrite(value, change, data.kind ? [...above, data] : above));
  return data.kind ? change(copy, above) : copy;
}

/**
 * Says yes or no to each place that it is asked about in turn: no where `skip` has a bit. It shrinks to yes for all.
 */
export function chooser(skip = 0) {
  let place = 0;
  return () => ((skip >> (place++ % 30)) & 1) === 0;
}

/** Changes the attributes of each light in every look. A light that is given none is taken out. */
export function withAttributes(data, change) {
  const changeLook = (look) => {
    const changed = Object.entries(look).map(([name, attributes]) => [name, change(attributes, name)]);
    return Object.fromEntries(changed.filter(([, attributes]) => attributes));
  };
  const changeLooks = (holder) =>
    mapValues(holder, (value, key) => {
      if (key === 'look' || key === 'from') return changeLook(value);
      if (key === 'looks') return value.map(changeLook);
      return key === 'steps' ? value.map(changeLooks) : value;
    });
  return rewrite(data, (node) =>
    node.kind === 'paint' && !change({ color: 'red' }, 'bar')?.color ? { ...node, kind: 'hold' } : changeLooks(node),
  );
}

/** Of several parts, the one that a light belongs to. */
const ownerOf = (name: string, parts: unknown[]) => NAMES.indexOf(name) % parts.length;

/** Gives each stream of a `merge` lights of its own. Where they share one, the latest frame of either takes it. */
export const withMergesApart = (show) =>
  rewrite(show, (node) => {
    if (node.kind !== 'merge') return node;
    const own = (part, i) => withAttributes(part, (all, name) => ownerOf(name, node.parts) === i && all);
    return { ...node, parts: node.parts.map(own) };
  });

/** Leaves no channel to the latest change: layers share only what goes by priority or to the highest level. */
export const withoutLatest = (show) =>
  rewrite(withMergesApart(show), (node) => {
    const { kind, by = 'highest', layers } = node;
    if (kind !== 'mix' || by === 'priority' || (by === 'highest' && !show.rig)) return node;
    const shared = (all, name) => {
      if (by === 'latest' || name === 'loose') return undefined;
      return name === 'bar' ? all : 'intensity' in all && { intensity: all.intensity };
    };
    const own = (layer, i) =>
      withAttributes(layer, (all, name) => (ownerOf(name, layers) === i ? all : shared(all, name)));
    return { ...node, layers: layers.map(own) };
  });
