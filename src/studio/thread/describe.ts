import { dirname, resolve } from 'node:path';
import { isDimmerUniverse } from '../../core/levels/address.js';
import { channelsOf } from '../../core/levels/channels.js';
import { dimmerLayout } from '../../core/mixing/lights.js';
import type { Rig } from '../../fixtures/patch.js';
import { pixelWiringOf } from '../../fixtures/pixels/wiring-of.js';
import { specOf } from '../../operators/live/controls.js';
import { isShowCue, timesOf, type Desk, type ShowCue } from '../../operators/live/define-desk.js';
import { lengthOf } from '../../playback/players/cues.js';
import { BUILT_IN } from '../desk/live-desk.js';
import type { ControlOutline, CueShowOutline, DeskOutline } from '../desk/messages.js';
import type { Intensity, LoadedShow } from './requests.js';
import type { ShowFile } from './show-file.js';

/** What the command and the pages must know of a show, as plain data. */
export function describe({ path, outline, audio, desk, rig, play }: ShowFile): Omit<LoadedShow, 'scene'> {
  const [hasOnlyCues, hasCorrection] = [play === undefined, desk.correction !== undefined];
  const ofRig = { intensity: rig && intensityOf(rig), pixels: pixelWiringOf(rig) };
  return { outline, audio, desk: outlineOf(desk, dirname(path)), hasOnlyCues, hasCorrection, ...ofRig };
}

function intensityOf(rig: Rig): Intensity {
  const layout = dimmerLayout('export rig', rig);
  const dimmers = channelsOf([layout]);
  const all = dimmers.with(dimmers.dimmed()).universes();
  return { universes: all.filter(({ universe }) => !isDimmerUniverse(universe)), parts: layout.parts };
}

function outlineOf({ controls, cues }: Desk, folder: string): DeskOutline {
  const own = new Map(Object.entries(controls).map(([name, control]) => [name, { name, ...specOf(control)! }]));
  const builtIn = BUILT_IN.map((control): ControlOutline => {
    const { key, note, cc, channel } = own.get(control.name) ?? {};
    own.delete(control.name);
    return { ...control, key, note, cc, channel };
  });
  return {
    controls: [...builtIn, ...own.values()],
    cues: timesOf(cues).map((cue, i) => {
      const { number, name, delay, follow, rise, fall } = cue;
      const given = cues[i];
      const show = isShowCue(given) ? showOf(given, folder) : undefined;
      return { number, name, delay, follow, show, length: lengthOf(cue), backLength: Math.max(rise, fall) };
    }),
  };
}

function showOf({ show, channelsPerUniverse }: ShowCue, folder: string): CueShowOutline {
  return { path: resolve(folder, show), lacksSizes: /\.fseq$/i.test(show) && channelsPerUniverse === undefined };
}
