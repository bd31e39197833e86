import { concat, EMPTY, from, ignoreElements, isObservable, map, mergeMap, Observable, of, tap } from 'rxjs';
import type { MixRule } from '../../core/mixing/blend.js';
import { check, checkDuration, checkOptions, checkShare, clampShare } from '../../core/check.js';
import { endedLayouts, frameOf, isFrame, recipeOf, type Frame, type Recipe } from '../../core/levels/frame.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import { Mixer } from '../../core/mixing/mixer.js';
import { fadeOut } from '../../playback/players/fade-out.js';
import type { Tick } from '../../time/tick.js';

/** A stream in a mix, with its settings. */
export interface Layer {
  /** A stream; or plain levels, which stay for as long as the mix lasts. */
  readonly source: Observable<Frame | Levels> | Levels;
  /** From 0 to 1, fixed or live. Default 1, which also holds until a stream's first value. */
  readonly opacity?: number | Observable<number>;
  /** How long it takes to fade out once its stream completes, on the mix's `clock`. Default 0. */
  readonly release?: number;
}

/** Options of `mix`. */
export interface MixOptions {
  /** Who has a shared channel: the `'highest'` level (default), the `'latest'` to change it, or by `'priority'` the last layer. */
  readonly by?: MixRule;
  /** The clock of the release fades. */
  readonly clock?: Observable<number>;
}

type LayerInput = Layer | Observable<Frame | Levels>;

/**
 * Mixes layers into one stream of frames. A layer that completes is released: its channels fall to the other layers,
 * or to 0. Layers may arrive over time, as a stream. End states stay end states.
 *
 * ```text
 * a                    --100--------|
 * b                    -------60--------|
 * mix([a, b])          --100--100---60--0|
 * ```
 *
 * @example mix([chase$, { source: keys$, opacity: fader$, release: 500 }], { by: 'highest', clock: clock() })
 */
export function mix(
  layers: readonly LayerInput[] | Observable<LayerInput>,
  options: MixOptions = {},
): Observable<Frame> {
  check(!isObservable(options), 'second argument of mix()', options, 'options, and put the layers in one array');
  checkOptions('mix', options, ['by', 'clock']);
  const { by = 'highest', clock } = options;
  check(['highest', 'latest', 'priority'].includes(by), 'rule of a mix', by, "'highest', 'latest' or 'priority'");
  check(isObservable(layers) || Array.isArray(layers), 'list of layers', layers, 'an array of streams');
  const checked = (input: LayerInput): Layer => checkLayer(input, clock);
  const layers$ = isObservable(layers) ? layers.pipe(map(checked)) : from(layers.map(checked));

  return new Observable<Frame>((subscriber) => {
    const mixer = new Mixer(by);
    let latest: Pick<Recipe, 'time' | 'millis'> | undefined;

    const emit = (cause: Partial<Recipe>): void => {
      if (!latest) return;
      const source = cause.released ? undefined : mixer;
      subscriber.next(frameOf({ ...latest, isEndState: false, ...cause, source, strokes: mixer.strokes() }));
    };

    /** Completes when the layer has been released. */
    const play = ({ source, opacity = 1, release = 0 }: Layer): Observable<unknown> => {
      const strip = mixer.add();
      const gain = { opacity: 1, release: 1 };
      const setGain = (change: Partial<typeof gain>): void => {
        Object.assign(gain, change);
        strip.opacity = gain.opacity * gain.release;
        if (!strip.frames.isEmpty) emit({});
      };
      const take = (value: Frame | Levels): void => {
        const recipe = recipeOf(value);
        if (!latest || isFrame(value)) latest = { time: recipe.time, millis: recipe.millis };
        mixer.update(strip, recipe);
        emit({ isEndState: recipe.isEndState, ended: endedLayouts(recipe), released: recipe.released });
      };
      const fade = (share: number, { time, millis }: Pick<Tick, 'time' | 'millis'>): void => {
        latest = { time, millis };
        if (share > 0 && share < 1) setGain({ release: share });
      };

      const opacities = (isObservable(opacity) ? opacity : of(opacity)).subscribe({
        next: (value) => setGain({ opacity: clampShare(value) }),
        error: (error) => subscriber.error(error),
      });
      subscriber.add(opacities);
      if (!isObservable(source)) return of(source).pipe(tap(take));
      const fadeOut$ = clock && release > 0 ? fadeOut(clock, release, fade) : EMPTY;
      const remove = (): void => {
        opacities.unsubscribe();
        const layout = mixer.remove(strip);
        if (layout.slots.length > 0) emit({ isEndState: true, ended: [layout] });
      };
      return concat(source.pipe(tap(take)), fadeOut$).pipe(tap({ complete: remove }));
    };

    return layers$.pipe(mergeMap(play), ignoreElements()).subscribe(subscriber);
  });
}

function checkLayer(input: LayerInput, clock?: Observable<number>): Layer {
  const isLayer = typeof input === 'object' && input !== null && (isObservable(input) || 'source' in input);
  check(isLayer, 'layer', input, 'a stream, such as clock$.pipe(animation), or { source: levels }');
  const layer = isObservable(input) ? { source: input } : input;
  checkOptions('A layer', layer, ['source', 'opacity', 'release']);
  const { source, opacity = 1, release = 0 } = layer;
  if (!isObservable(source)) parseLevels(source);
  if (!isObservable(opacity)) checkShare('opacity of a layer', opacity);
  checkDuration('release of a layer', release);
  check(release === 0 || clock !== undefined, 'clock of a mix with a release', clock, 'the option { clock: clock() }');
  return layer;
}
