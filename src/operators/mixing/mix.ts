import { from, isObservable, map, type Observable } from 'rxjs';
import { check, checkDuration, checkOptions, checkFraction } from '../../core/check.js';
import type { Frame } from '../../core/levels/frame.js';
import { parseLevels, type Levels } from '../../core/levels/levels.js';
import type { MixRule } from '../../core/mixing/sheet.js';
import { chartOf } from '../../core/mixing/chart.js';
import type { RigOption } from '../../core/mixing/lights.js';
import { playLayers, type Layer } from '../../playback/layers.js';

export type { Layer };

/** Options of `mix`. */
export interface MixOptions extends RigOption {
  /** Who has a shared channel: the `'highest'` level (default), the `'latest'` to change it, or by `'priority'` the last layer. */
  readonly by?: MixRule;
  /** The clock of the release fades. */
  readonly clock?: Observable<number>;
}

type LayerInput = Layer | Observable<Frame | Levels>;

/**
 * Mixes layers into one stream of frames. A layer that completes is released: its channels fall to the other layers,
 * or to rest. Layers may arrive over time, as a stream. End states stay end states.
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
  checkOptions('mix', options, ['by', 'clock', 'rig']);
  const { by = 'highest', clock } = options;
  check(['highest', 'latest', 'priority'].includes(by), 'rule of a mix', by, "'highest', 'latest' or 'priority'");
  check(isObservable(layers) || Array.isArray(layers), 'list of layers', layers, 'an array of streams');
  const checked = (input: LayerInput): Layer => checkLayer(input, clock);
  const layers$ = isObservable(layers) ? layers.pipe(map(checked)) : from(layers.map(checked));
  return playLayers(layers$, by, clock, chartOf('mix', options));
}

function checkLayer(input: LayerInput, clock?: Observable<number>): Layer {
  const isLayer = typeof input === 'object' && input !== null && (isObservable(input) || 'source' in input);
  check(isLayer, 'layer', input, 'a stream, such as clock$.pipe(animation), or { source: levels }');
  const layer = isObservable(input) ? { source: input } : input;
  checkOptions('A layer', layer, ['source', 'opacity', 'release']);
  const { source, opacity = 1, release = 0 } = layer;
  if (!isObservable(source)) parseLevels(source);
  if (!isObservable(opacity)) checkFraction('opacity of a layer', opacity);
  checkDuration('release of a layer', release);
  check(release === 0 || clock !== undefined, 'clock of a mix with a release', clock, 'the option { clock: clock() }');
  return layer;
}
