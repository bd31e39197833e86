import { expect, test } from '@jest/globals';
import { concat, finalize, NEVER, of } from 'rxjs';
import {
  clock,
  cueList,
  effect,
  strobe,
  tween,
  type Cue,
  type CueCommand,
  type CueListOptions,
  type Scene,
} from 'rx-dmx';
import { events, onWire, rig, seekingTransport, warningsOf } from '../support/live.js';

const run = (duration: number, cues: Cue<Scene>[], script: Record<number, CueCommand>, options?: CueListOptions) =>
  onWire(duration, () =>
    events(...Object.entries(script).map(([time, command]): [number, CueCommand] => [+time, command])).pipe(
      cueList(clock(), cues, options),
    ),
  );
const ramp = effect(Infinity, (time) => ({ '41-42': time / 20 }));

test('if any cue has a number, a jump goes by it, and it is reported', () => {
  const heard: number[] = [];
  const cues = [1, 1.5, 2].map((number) => ({ number, levels: { 1: number * 100 } }));
  const warnings = warningsOf(() => {
    const wire = run(
      400,
      cues,
      { 0: { goTo: 2 }, 100: { goTo: 1.5 }, 200: { goTo: 3 } },
      { onCue: ({ number }) => heard.push(number) },
    );
    expect([wire.all(1), heard]).toEqual([
      [200, 150],
      [2, 1.5],
    ]);
  });
  expect(warnings).toEqual([expect.stringContaining('no cue 3')]);
  expect(() => cueList(NEVER, [cues[0], cues[0]])).toThrow('Cue 2: The number is 1');
});

test('a pause stops fades, follow-ons and animations, and a resume carries on from there', () => {
  const times: number[] = [];
  const cues = [{ levels: ramp, follow: 0 }, { levels: { 1: 200 }, fadeIn: 1000, follow: 500 }, { levels: { 2: 9 } }];
  const wire = run(3000, cues, { 0: 'go', 501: 'pause', 1501: 'resume' }, { onCue: ({ time }) => times.push(time) });
  expect([wire.over(1, 500, 1500, 1750, 2000), wire.over(41, 1500, 2000), times]).toEqual([
    [100, 100, 150, 200],
    [25, 50],
    [0, 0, 2500],
  ]);
});

test('a go ends a pause', () => {
  const wire = run(2000, [{ levels: { 1: 200 }, fadeIn: 1000 }, { levels: { 2: 9 } }], {
    0: 'go',
    501: 'pause',
    1001: 'go',
  });
  expect([wire.over(1, 1000, 1250), wire.at(2, 1010)]).toEqual([[100, 150], 9]);
});

test.each([[{}], [{ rig }]])(
  'a scene fades in, tracks, and gives up only the channels that a later cue takes: %#',
  (options) => {
    const cues = [{ levels: { '41-42': 100 } }, { levels: ramp, fadeIn: 1000 }, { levels: { 41: 100 }, fadeIn: 1000 }];
    const wire = run(5000, cues, { 0: 'go', 101: 'go', 1101: 'go', 3101: 'back' }, options);
    expect(wire.over(41, 600, 1100, 1600, 2100, 3100)).toEqual([63, 50, 75, 100, 100]);
    expect(wire.over(42, 1600, 3100)).toEqual([75, 150]);
    expect(wire.over(41, 3600, 4100)).toEqual([63, 50]);
  },
);

test.each([[{}], [{ rig }]])('going back from a scene fades from where it was to the cue before: %#', (options) => {
  const wire = run(
    4000,
    [{ levels: { 41: 200 }, fadeIn: 1000 }, { levels: ramp }],
    { 0: { goTo: 2 }, 2001: 'back' },
    options,
  );
  expect([wire.over(41, 2000, 2500, 3000), wire.over(42, 2000, 2500, 3000)]).toEqual([
    [100, 150, 200],
    [100, 50, 0],
  ]);
});

test('a level that two scenes share does not dip, and a tween starts from what is showing', () => {
  const cues = [
    { levels: effect(Infinity, () => ({ 1: 200, 2: 100 })) },
    { levels: tween({ 1: 200, 2: 0 }, 1000), fadeIn: 10 },
  ];
  const wire = run(2000, cues, { 0: 'go', 101: 'go' }, { tracking: false });
  expect([wire.all(1), wire.over(2, 600, 1100)]).toEqual([[200], [50, 0]]);
});

test('a strobe stops when its channels are taken, and a stream when its cue is left', () => {
  let hasEnded = false;
  const stream$ = concat(of({ 2: 50 }), NEVER).pipe(finalize(() => (hasEnded = true)));
  const cues = [
    { levels: strobe({ 1: 255 }, 100, { flash: 2 }) },
    { levels: { 1: 9 } },
    { levels: stream$, delay: 100 },
  ];
  const wire = run(900, cues, { 0: 'go', 150: 'go', 301: 'go', 600: 'back' });
  expect([wire.all(1), wire.over(2, 390, 410, 610), hasEnded]).toEqual([[255, 0, 255, 0, 9], [0, 50, 0], true]);
});

test('a jump to an effect on the intensity is half the light half way, with the colour of an earlier cue', () => {
  const cues = [
    { levels: rig.par.look({ color: 'red' }) },
    { levels: effect(Infinity, () => rig.par.look({ intensity: 1 })), fadeIn: 1000 },
  ];
  expect(run(900, cues, { 0: { goTo: 2 } }, { rig }).over(11, 250, 500, 750)).toEqual([64, 128, 191]);
});

test('the fade of a scene carries on through a backward seek', () => {
  const wire = onWire(2000, () => {
    const song = seekingTransport(1010, 0);
    const cues = [{ levels: effect(Infinity, () => ({ 1: 200 })), fadeIn: 1000 }];
    return events<CueCommand>([501, 'go']).pipe(cueList(song, cues));
  });
  // The tick that finds the seek moves nothing.
  expect(wire.over(1, 1000, 1025, 1275, 1525)).toEqual([100, 100, 150, 200]);
});
