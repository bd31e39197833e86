// The laws of mixing, each judged at the driver on random nested shows. `check.ts` says how to run more, or one again.
import { describe, test } from '@jest/globals';
import { expectLaw } from './check.js';
import {
  crossFade,
  fadeAfterAnything,
  fadeOverLayer,
  lateStream,
  layerRelease,
  sceneWithMaster,
  streamAfterAnything,
} from './continuity.js';
import { cueRoutes, cueRoutesOfYoyos } from './cue-routes.js';
import { frameRate } from './frame-rate.js';
import { lastFrame } from './last-frame.js';
import {
  masterAtOne,
  speedOfOneClock,
  speedOfOneStep,
  speedOfOneStream,
  timelineOfOne,
  unseenLayer,
} from './neutral.js';
import { atRest, atRestAfterHits } from './rest.js';
import { seekingAlone, seekingInMix } from './seeking.js';
import { darkAfterBlackout, noFlashLost } from './slow-device.js';

describe('law 1:', () => {
  test('once all is still, the wire shows the last frame', () => expectLaw({ lastFrame }, 20));
});

describe('law 2:', () => {
  test('a master at 1 changes nothing, wherever it stands', () => expectLaw({ masterAtOne }, 8));
  test('a layer at opacity 0 changes nothing', () => expectLaw({ unseenLayer }, 4));
  test('a timeline of one entry changes nothing', () => expectLaw({ timelineOfOne }, 4));
  test('speed(1) of a step changes nothing', () => expectLaw({ speedOfOneStep }, 2));
  test("speed(1) of a show's clock changes nothing", () => expectLaw({ speedOfOneClock }, 2));
  test("speed(1) of one stream's clock changes nothing", () => expectLaw({ speedOfOneStream }, 2));
});

describe('law 3:', () => {
  test('seeking to a time, playing to it and frameAt agree', () => expectLaw({ seekingAlone }, 8));
  test('in a mix, seeking to a time and playing to it agree', () => expectLaw({ seekingInMix }, 8));
});

describe('law 4:', () => {
  test('a cue looks the same however it is reached', () => expectLaw({ cueRoutes }, 8));
  test('a cue that ends where it began looks the same too', () => expectLaw({ cueRoutesOfYoyos }, 4));
});

describe('law 5:', () => {
  test('the frame rate changes no level', () => expectLaw({ frameRate }, 8));
  test('a tween or a cue starts from what is showing', () => expectLaw({ fadeAfterAnything }, 8));
  test('a tween or a cue starts from what is showing over another layer', () => expectLaw({ fadeOverLayer }, 8));
  test('a tween in a stream starts from what is showing', () => expectLaw({ streamAfterAnything }, 4));
  test('a cross-fade starts from what is showing', () => expectLaw({ crossFade }, 8));
  test('the release of a layer starts from what is showing', () => expectLaw({ layerRelease }, 4));
  test('a stream starts from what is showing, however late it wakes', () => expectLaw({ lateStream }, 8));
  test('a scene with a master of its own starts from what is showing', () => expectLaw({ sceneWithMaster }, 4));
});

describe('law 6:', () => {
  test('when all is let go, the rig is at rest', () => expectLaw({ atRest }, 10));
  test('a hit that lets go brings back no earlier scene or shot', () => expectLaw({ atRestAfterHits }, 4));
});

describe('law 7:', () => {
  test('within maxLag, no flash is lost on a slow device', () => expectLaw({ noFlashLost }, 8));
  test('once a blackout is on, no write that begins is lit', () => expectLaw({ darkAfterBlackout }, 8));
});
