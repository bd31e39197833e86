import { shownBy } from '../../core/levels/frame.js';
import { flatten } from '../../core/levels/sample.js';
import { onlyOn, type Stroke } from '../../core/levels/stroke.js';
import { layoutWithout, unite } from '../../core/levels/unite.js';
import { channelsOf } from '../../core/mixing/mixer.js';
import { tickAt, type Tick } from '../../time/tick.js';
import type { Opening, Outbox, Player } from '../player.js';
import type { ParsedScene } from '../scene.js';
import { arrivesBy, endOf, isBusy, shareAt, type SceneFade } from './scene-fade.js';
import { isPlaying, SceneMixer, type Happening, type Outcome } from './scene-mixer.js';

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
  ease: (progress: number) => number,
  opening: Opening,
  outbox: Outbox,
): Player<Event> {
  const scenes = new SceneMixer('crossfade', opening, outbox, weigh, (happenings) => show(present, happenings));
  const entries: Entry[] = [];
  let present: Tick;

  /** The newest scene is as far in as its fade. Each one before it takes its own share of what is left. */
  function weigh(time: number): void {
    let left = 1;
    for (const entry of entries.toReversed()) {
      const { strip } = entry.running;
      strip.opacity = left * shareAt(entry, time);
      left -= strip.opacity;
    }
  }

  /** The end of a fade: the scenes before it are over, and what only they drove is let go. */
  function arrive(entry: Entry): Outcome {
    if (!entries.includes(entry)) return {};
    entry.isIn = true;
    const gone = unite(entries.splice(0, entries.indexOf(entry)).map(({ running }) => scenes.stop(running)));
    const own = channelsOf(entry.running.strip);
    const released = layoutWithout(gone, own);
    const ended = [...(released.slots.length > 0 ? [released] : []), ...(isPlaying(entry.running) ? [] : [own])];
    return { ended: ended.length > 0 ? ended : undefined, released: released.slots.length > 0 ? released : undefined };
  }

  function addStill(strokes: readonly Stroke[]): void {
    const running = scenes.hold(strokes);
    entries.unshift({ running, duration: 0, ease, start: present.time, ticksWaited: 0, isIn: true });
  }

  /** The first scene fades from what the stream before left on its channels. */
  function inherit(entry: Entry): void {
    if (entries.length > 1 || entry.duration === 0 || opening.levels.length === 0) return;
    addStill([onlyOn(flatten(opening.levels), channelsOf(entry.running.strip))]);
  }

  /** Starts the fades whose scenes are ready, and gives the end states up to a time. */
  function playTo(now: Tick, happenings: Happening[] = []): void {
    present = now;
    for (const entry of entries) {
      const isReady = happenings.some(({ strip }) => strip === entry.running.strip) || entry.ticksWaited >= PATIENCE;
      if (entry.start === Infinity && isReady) entry.start = now.time;
    }
    const arrivals = entries
      .filter((entry) => arrivesBy(entry, now.time))
      .map((entry) => ({ time: endOf(entry), happen: () => arrive(entry) }));
    scenes.advance(now, [...happenings, ...arrivals]);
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
      const entry = { running, duration: fade, ease, start, ticksWaited: 0, isIn: false };
      entries.push(entry);
      if (running.playhead) playTo(tickAt(now, time), [{ time, happen: () => (inherit(entry), {}) }]);
      show(now);
    },
    advance(now, hasJumpedBack) {
      if (hasJumpedBack) {
        scenes.jumpBack(now);
        for (const entry of entries) if (entry.start < Infinity) entry.start += now.time - present.time;
      }
      for (const entry of entries) entry.ticksWaited++;
      show(now);
    },
    isBusy: () => entries.some(isBusy),
    levels: () => shownBy(scenes.mixer.picture()),
    stop: () => scenes.stopAll(),
  };
}
