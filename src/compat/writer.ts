import { stepEnds, type Channels, type UniverseLike } from './channels.js';

/** Edits the levels of an update in place. */
export type Filter = (channels: Channels) => void;

/** An animation's way to a universe, through its filter. */
export interface Writer {
  /** A channel's level; from before the filter if the animation set it, so that no level is filtered twice. */
  readonly read: (key: string) => number | undefined;
  readonly write: (channels: Channels, isStepEnd: boolean) => void;
}

export function createWriter(universe: UniverseLike, owner: { readonly filter?: Filter }): Writer {
  const filtered = new Map<string, { before: number; after: number | undefined }>();
  return {
    read(key) {
      const [level, known] = [universe.get(key), filtered.get(key)];
      return known && known.after === level ? known.before : level;
    },
    write(channels, isStepEnd) {
      const before = typeof owner.filter === 'function' ? Object.entries(channels) : undefined;
      if (before) owner.filter?.(channels);
      const edited = before?.filter(([key, level]) => channels[key] !== level) ?? [];
      if (isStepEnd) stepEnds.add(channels);
      universe.update(channels, { origin: 'animation' });
      for (const [key] of before ?? []) filtered.delete(key);
      for (const [key, level] of edited) {
        if (key in channels) filtered.set(key, { before: level, after: universe.get(key) });
      }
    },
  };
}
