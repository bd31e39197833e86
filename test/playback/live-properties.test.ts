// Random live shows: scenes, cue lists and plain layers under opacities and a master, read back from the wire.
import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { concat, interval, map, NEVER, of, takeUntil, timer, type Observable } from 'rxjs';
import { clock, cueList, effect, master, mix, switchScene, tween, type Levels } from 'rx-dmx';
import { events, onWire, rig } from '../support/live.js';

const options = { seed: 11, numRuns: Number(process.env.RUNS ?? 40) };
/** Every fade is this long, or longer; the last event comes by BUSY, and all is let go soon after it. */
const [FADE, BUSY, END] = [1000, 2500, 5200];
const share = fc.integer({ min: 0, max: 10 }).map((tenths) => tenths / 10);
const color = fc.record({ r: share, g: share, b: share });
const some = (fields) => fc.record(fields, { requiredKeys: [] });

const attributes = some({
  head: some({
    intensity: share,
    color,
    pan: fc.integer({ min: -200, max: 200 }),
    gobo: fc.constantFrom('open', 'stars'),
  }),
  par: some({ intensity: share, color }),
  led: some({ intensity: share, red: share }),
});
const levelsOf = (each): Levels =>
  Object.assign({}, ...Object.entries(each).map(([name, look]) => rig[name].look(look)));
const scaled = (levels: Levels, factor: number) =>
  Object.fromEntries(
    Object.entries(levels).map(([key, level]) => [key, key.startsWith('snap') ? level : (level as number) * factor]),
  );

const scene = fc.record({ kind: fc.constantFrom('levels', 'levels', 'tween', 'effect', 'stream', 'none'), attributes });
function sceneOf({ kind, attributes }, clock$) {
  const levels = levelsOf(attributes);
  if (kind === 'effect') return effect(Infinity, (time) => scaled(levels, 0.75 + Math.cos(time / 500) / 4));
  if (kind === 'stream') return clock$.pipe(tween(levels, FADE));
  return kind === 'tween' ? tween(levels, FADE) : kind === 'levels' ? levels : undefined;
}

const when = fc.integer({ min: 1, max: BUSY });
const layer = fc.record({
  kind: fc.constantFrom('scenes', 'cues', 'fader'),
  steps: fc.array(fc.record({ scene, time: when, isBack: fc.boolean() }), { minLength: 1, maxLength: 4 }),
  tracking: fc.boolean(),
  opacity: fc.constantFrom(1, 1, 0.5),
});
const slowly = (from: number) =>
  concat(of(0), interval(25).pipe(map((i) => Math.sin(Math.max(0, i * 25 - from) / 700) ** 2)));

function layerOf({ kind, steps, tracking, opacity }, clock$: Observable<number>) {
  const scenes = steps.map((step) => sceneOf(step.scene, clock$));
  if (kind === 'fader') {
    const source = concat(of(levelsOf(steps[0].scene.attributes)), NEVER).pipe(takeUntil(timer(BUSY)));
    return { source, opacity: slowly(steps[0].time), release: FADE };
  }
  if (kind === 'scenes') {
    const scenes$ = events(...steps.map(({ time }, i) => [time, scenes[i]]), [BUSY + 1, undefined]);
    return { source: scenes$.pipe(switchScene(clock$, (each) => each, { fade: FADE, rig })), opacity };
  }
  const cues = [undefined, ...scenes].map((levels) => ({ levels, fadeIn: FADE, fadeOut: 2 * FADE }));
  const commands$ = events([0, 'go'], ...steps.map(({ time, isBack }) => [time, isBack ? 'back' : 'go']), [
    BUSY + 1,
    { goTo: 1 },
  ]);
  return { source: commands$.pipe(cueList(clock$, cues, { rig, tracking })), opacity };
}

function play(layers, by, hasMaster = false) {
  const { driver } = onWire(END, () => {
    const clock$ = clock();
    const mixed$ = mix(
      layers.map((each) => layerOf(each, clock$)),
      { by, rig, clock: clock$ },
    );
    return hasMaster ? mixed$.pipe(master(rig, slowly(0))) : mixed$;
  });
  return driver.writes.map(({ time, universes }) => ({ time, bytes: [...universes.get(1)!.subarray(0, 24)] }));
}

/** What the audience sees, from 0 to 1: the pan, and the light of each emitter. */
function seen(bytes: number[]) {
  const pair = (channel: number) => (bytes[channel - 1] * 256 + bytes[channel]) / 65_535;
  const head = [5, 6, 7].map((channel) => (bytes[3] * bytes[channel - 1]) / 255 ** 2);
  return [pair(1), bytes[3] / 255, ...head, ...[11, 12, 13].map((channel) => bytes[channel - 1] / 255), pair(21)];
}

const rule = fc.constantFrom('highest', 'latest', 'priority');
const layers = fc.array(layer, { minLength: 1, maxLength: 3 });

// By the latest change, a layer takes a channel from another at once, which is a jump by design.
test('nothing jumps, but a wheel', () => {
  fc.assert(
    fc.property(layers, rule, fc.boolean(), (layers, by, hasMaster) => {
      const writes = play(by === 'priority' ? layers : layers.slice(0, 1), by, hasMaster);
      const jumps = writes.slice(1).flatMap(({ time, bytes }, i) => {
        const before = seen(writes[i].bytes);
        return seen(bytes).flatMap((level, n) =>
          Math.abs(level - before[n]) > 0.15 ? [{ time, n, level, from: before[n] }] : [],
        );
      });
      expect(jumps).toEqual([]);
      expect(writes.filter(({ bytes }) => bytes[7] !== 0 && bytes[7] !== 40)).toEqual([]);
    }),
    options,
  );
});

test('a layer at opacity 0 changes nothing', () => {
  const sampled = (writes) =>
    Array.from({ length: END / 100 }, (_, i) => writes.findLast(({ time }) => time <= i * 100 + 24).bytes);
  fc.assert(
    fc.property(layers, layer, fc.nat(3), rule, (layers, extra, place, by) => {
      const unseen = { ...extra, kind: extra.kind === 'fader' ? 'scenes' : extra.kind, opacity: 0 };
      expect(sampled(play(layers.toSpliced(place, 0, unseen), by))).toEqual(sampled(play(layers, by)));
    }),
    { ...options, numRuns: options.numRuns / 2 },
  );
});

test('after all is let go, the rig is at rest', () => {
  const home = [128, 0, 128, ...Array(21).fill(0)];
  fc.assert(
    fc.property(layers, rule, fc.boolean(), (layers, by, hasMaster) => {
      expect(play(layers, by, hasMaster).at(-1)!.bytes).toEqual(home);
    }),
    options,
  );
});
