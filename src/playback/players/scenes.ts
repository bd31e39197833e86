import { hasSlot } from '../../core/levels/layout.js';
import { flatten, layoutWithout, subset, unite, type Stroke } from '../../core/levels/stroke.js';
import { channelsOf } from '../../core/mixing/mixer.js';
import { slack } from '../../core/timeline/endings.js';
import { tickAt, type Tick } from '../../time/tick.js';
import type { Opening, Outbox, Player } from '../player.js';
import type { ParsedScene } from '../scene.js';
import { isPlaying, SceneMixer, type Happening, type Running } from './scene-mixer.js';

/** Past this many scenes in one run of interrupted fades, those that are fading out stand still as one. */
const MAX_SCENES = 16;
/** A stream gets this many ticks for its first frame before the scene that it replaces is let go. */
const PATIENCE = 2;

/** A scene, and the fade that brings it in over all those before it. */
interface Entry {
  readonly running: Running;
  readonly fade: number;
  /** Infinity until the scene has something to show. */
  start: number;
  ticksWaited: number;
  isIn: boolean;
}

/** The player of `switchScene`. */
export function playScenes<Event>(
  choose: (event: Event, shown: readonly Stroke[]) => { scene: ParsedScene; fade: number },
  ease: (progress: number) => number,
  opening: Opening,
  outbox: Outbox,
): Player<Event> {
  const scenes = new SceneMixer('crossfade', opening, outbox, weigh, (happenings) => step(present, happenings));
  const entries: Entry[] = [];
  let present: Tick;
  const endOf = ({ start, fade }: Entry): number => start + fade;

  /** Each scene takes its share of what the later ones leave. */
  function weigh(time: number): void {
    let left = 1;
    for (const { running, start, fade, isIn } of entries.toReversed()) {
      const eased = time <= start ? 0 : Math.min(Math.max(ease(Math.min((time - start) / fade, 1)), 0), 1);
      running.strip.opacity = left * (isIn ? 1 : eased);
      left -= running.strip.opacity;
    }
  }

  /** The end of a fade: the scenes before it are over, and what only they drove is let go. */
  function arrive(entry: Entry): ReturnType<Happening['happen']> {
    if (!entries.includes(entry)) return {};
    entry.isIn = true;
    const gone = unite(entries.splice(0, entries.indexOf(entry)).map(({ running }) => scenes.stop(running)));
    const own = channelsOf(entry.running.strip);
    const released = layoutWithout(gone, own);
    const ended = [...(released.slots.length > 0 ? [released] : []), ...(isPlaying(entry.running) ? [] : [own])];
    return { ended: ended.length > 0 ? ended : undefined, released: released.slots.length > 0 ? released : undefined };
  }

  function addStill(strokes: readonly Stroke[]): void {
    entries.unshift({ running: scenes.hold(strokes), fade: 0, start: present.time, ticksWaited: 0, isIn: true });
  }

  /** The first scene fades from what the stream before left on its channels. */
  function inherit(entry: Entry): void {
    if (entries.length > 1 || entry.fade === 0 || opening.levels.length === 0) return;
    const [left, own] = [flatten(opening.levels), channelsOf(entry.running.strip)];
    addStill([subset(left, (i) => hasSlot(own, left.layout.slots[i]))]);
  }

  function step(now: Tick, happenings: Happening[] = [], showsPresent = true): void {
    present = now;
    for (const entry of entries) {
      const isReady = happenings.some(({ strip }) => strip === entry.running.strip) || entry.ticksWaited >= PATIENCE;
      if (entry.start === Infinity && isReady) entry.start = now.time;
    }
    const arrivals = entries
      .filter((entry) => !entry.isIn && endOf(entry) <= now.time + slack(now.time))
      .map((entry) => ({ time: endOf(entry), happen: () => arrive(entry) }));
    scenes.advance(now, [...happenings, ...arrivals]);
    if (showsPresent)
      scenes.present(
        now,
        entries.some(({ isIn, start }) => !isIn && start <= now.time),
      );
  }

  return {
    take(event, time, now) {
      // What is replaced first plays up to this instant, so that a flash in it is not lost.
      step(now, [], false);
      const shown = scenes.showing(now.time);
      const { scene, fade } = choose(event, shown);
      if (entries.length >= MAX_SCENES) {
        for (const { running } of entries.splice(0)) scenes.stop(running);
        addStill(shown);
      }
      const running = scenes.start(scene, time, now, shown);
      const entry = { running, fade, start: running.playhead ? time : Infinity, ticksWaited: 0, isIn: false };
      entries.push(entry);
      if (running.playhead) step(tickAt(now, time), [{ time, happen: () => (inherit(entry), {}) }], false);
      step(now);
    },
    advance(now, hasJumpedBack) {
      if (hasJumpedBack) {
        scenes.jumpBack(now);
        for (const entry of entries) if (entry.start < Infinity) entry.start += now.time - present.time;
      }
      for (const entry of entries) entry.ticksWaited++;
      step(now);
    },
    isBusy: () => entries.some(({ running, isIn }) => !isIn || isPlaying(running)),
    levels: () => {
      const { rest, strokes } = scenes.mixer.picture();
      return [...rest(), ...strokes()];
    },
    stop: () => scenes.stopAll(),
  };
}
