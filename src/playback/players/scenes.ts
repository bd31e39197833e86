import { holding, type Curve } from '../../core/easing.js';
import { unionOf } from '../../core/levels/channels.js';
import { onlyOn, type Stroke } from '../../core/levels/stroke.js';
import { drivenBy } from '../../core/mixing/mixer.js';
import { tickAt, type Tick } from '../../time/tick.js';
import { leftBy } from '../found.js';
import type { Seeks } from '../own-time.js';
import type { Opening, Outbox, Player } from '../player.js';
import type { ParsedScene } from '../scene.js';
import { arrivesBy, endOf, isBusy, opacityAt, type SceneFade } from './scene-fade.js';
import { isPlaying, SceneMixer, type Director, type Happening, type Outcome, type Running } from './scene-mixer.js';

/** Past this many scenes in one run of interrupted fades, those that are fading out stand still as one. */
const MAX_SCENES = 16;
/** A stream gets this many ticks for its first frame before the scene that it replaces is let go. */
const PATIENCE = 2;

/** Its `start` is Infinity until the scene has something to show. */
interface Entry extends SceneFade {
  ticksWaited: number;
}

/** The player of `switchScene`. */
export function playScenes<Event>(
  choose: (event: Event, shown: readonly Stroke[]) => { scene: ParsedScene; fade: number },
  ease: Curve,
  opening: Opening,
  outbox: Outbox,
  seeks: Seeks,
): Player<Event> {
  const director: Director = {
    rule: 'crossfade',
    weigh,
    onStream: (happenings) => show(present, happenings),
    isFadingIn: (running) => entries.some((entry) => entry.running === running && entry.start < Infinity),
  };
  const scenes = new SceneMixer(director, opening, outbox, seeks);
  const entries: Entry[] = [];
  let present: Tick;

  /** The newest scene is as far in as its fade. Each one before it takes its own share of what is left. */
  function weigh(time: number, last?: Running): void {
    let left = 1;
    let isLater = entries.some(({ running }) => running === last);
    for (const entry of entries.toReversed()) {
      const { feed } = entry.running;
      isLater &&= entry.running !== last;
      feed.opacity = isLater ? 0 : left * opacityAt(entry, time);
      left -= feed.opacity;
    }
  }

  /** The end of a fade: the scenes before it are over, and what only they drove is let go. */
  function arrive(entry: Entry): Outcome {
    if (!entries.includes(entry)) return {};
    entry.isIn = true;
    const over = entries.splice(0, entries.indexOf(entry));
    const own = drivenBy(entry.running.feed);
    const released = unionOf(over.map(({ running }) => scenes.stop(running))).without(own);
    if (isPlaying(entry.running)) return released.isEmpty ? {} : { ended: released.layouts(), released };
    return { ended: [...released.layouts(), ...own.layouts()], released: released.isEmpty ? undefined : released };
  }

  function addStill(strokes: readonly Stroke[]): void {
    const running = scenes.hold(strokes);
    entries.unshift({ running, duration: 0, ease, start: present.time, ticksWaited: 0, isIn: true });
  }

  /** The first scene fades from what the stream before left on its channels. */
  function inherit(entry: Entry): Outcome {
    const found = entries.length === 1 && entry.duration > 0 ? scenes.found() : [];
    if (found.length > 0) addStill(onlyOn(found, drivenBy(entry.running.feed)));
    return {};
  }

  /** Starts the fades whose scenes are ready, and gives the end states up to a time. */
  function playTo(now: Tick, happenings: Happening[] = []): void {
    present = now;
    const beginnings = entries.flatMap((entry) => {
      if (entry.start < Infinity) return [];
      const first = happenings.find(({ feed, isOnlyRest }) => feed === entry.running.feed && !isOnlyRest!());
      if (!first && entry.ticksWaited < PATIENCE) return [];
      // A stream's first frame may be a flash that fell due before the tick.
      entry.start = first?.time ?? now.time;
      return { time: entry.start, happen: () => inherit(entry) };
    });
    const arrivals = entries
      .filter((entry) => arrivesBy(entry, now.time))
      .map((entry) => ({ time: endOf(entry), happen: () => arrive(entry) }));
    scenes.advance(now, [...happenings, ...beginnings, ...arrivals]);
  }

  /** Plays up to a time, and then gives the present frame. */
  function show(now: Tick, happenings?: Happening[]): void {
    playTo(now, happenings);
    const isFading = entries.some(({ isIn, start }) => !isIn && start <= now.time);
    scenes.present(now, isFading);
  }

  return {
    take(event, time, now) {
      // What is replaced first plays up to this instant, so that a flash in it is not lost.
      playTo(now);
      const shown = scenes.showing(now.time);
      const { scene, fade } = choose(event, shown);
      if (entries.length >= MAX_SCENES) {
        for (const { running } of entries.splice(0)) scenes.stop(running);
        addStill(shown);
      }
      const running = scenes.start(scene, time, now, shown);
      const start = running.playhead ? time : Infinity;
      const entry = { running, duration: fade, ease: holding(ease), start, ticksWaited: 0, isIn: false };
      entries.push(entry);
      if (running.playhead) playTo(tickAt(now, time), [{ time, happen: () => inherit(entry) }]);
      show(now);
    },
    advance(now) {
      for (const entry of entries) entry.ticksWaited++;
      show(now);
    },
    isBusy: () => entries.some(isBusy),
    levels: () => leftBy(scenes.mixer.picture()),
    stop: () => scenes.stopAll(),
  };
}
