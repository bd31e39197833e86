// What a stream that a law is about may play in: masters, mixes, scenes and cues that stand still themselves.
import fc from 'fast-check';
import { flag, maybe, rule, some } from './generators.js';
import { wholeLook } from './rig.js';

const dimmed = maybe(fc.constantFrom(0.8, 0.5));

export const surroundings = maybe(
  some(
    fc.oneof(
      fc.record({ in: fc.constant('master'), level: dimmed }),
      fc.record({ in: fc.constant('mix'), by: rule, opacity: dimmed, isBelow: flag() }),
      fc.record({ in: fc.constantFrom('scenes', 'cues') }),
    ),
  ),
  8,
);

/** Puts a stream in each of its surroundings in turn. Each mix among them also plays the layers `beside`. */
export function surround(stream, around = [], beside = []) {
  return around.reduce((inner, { in: kind, level, by, opacity, isBelow }) => {
    if (kind === 'master') return { kind, of: inner, level };
    if (kind === 'scenes') return { kind, steps: [{ scene: inner }] };
    if (kind === 'cues') return { kind, cues: [{ scene: inner }], steps: [{}] };
    const layer = { source: inner, opacity };
    return { kind: 'mix', by, layers: isBelow ? [layer, ...beside] : [...beside, layer], isOpen: true };
  }, stream);
}

/** A layer that drives every channel, for a stream to play over. */
export const BASE_LAYER = { source: { kind: 'levels', look: wholeLook(0.3, '#806040', 30) } };
