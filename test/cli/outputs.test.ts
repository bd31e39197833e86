import { writeFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import { writeTo } from 'rx-dmx';
import { recordingDriver } from 'rx-dmx/testing';
import { lastValueFrom, of } from 'rxjs';
import { outputKinds, outputs } from '../../src/cli/outputs.js';
import { createShow, MAKE_SHOW } from '../../src/preview/show.js';
import { levelsIn, showFolders } from '../support/show-files.js';
import { until } from '../support/until.js';
import { cli, expectRefusal, receiver, scratchFile, start } from './cli.js';

const newFolder = showFolders();

describe('routes', () => {
  test('routed and unrouted outputs mix, and two may share a route', async () => {
    const routes = ['3-4=', '3-4=', '4=', ''];
    const universeCounts = [2, 2, 1, 3];
    const nodes = await Promise.all(routes.map(receiver));
    const flags = nodes.flatMap(({ port }, i) => ['-o', `${routes[i]}artnet://127.0.0.1:${port}?maxFps=30`]);
    expect(await cli('set', '1=1', '3/1=3', '4/1=4', ...flags)).toMatchObject({ code: 0, stderr: '' });
    await Promise.all(nodes.map(({ received }, i) => received(universeCounts[i])));
    // For each node, channel 1 of its universes 1 to 4.
    const firsts = nodes.map(({ packets }) => [1, 2, 3, 4].map((n) => levelsIn(packets, n)[0]?.[0] ?? '-').join(''));
    expect(firsts).toEqual(['34--', '34--', '4---', '1-34']);
  });

  test('a driver that the command adds, such as its page, gets every universe', async () => {
    const page = recordingDriver();
    await lastValueFrom(of({ 1: 1, '5/1': 5 }).pipe(writeTo(outputs({ output: ['2=null'] }, {}, [page]))));
    expect([...page.writes[0].universes.keys()]).toEqual([1, 5]);
  });

  test("a routed preview keeps the show's numbers", async () => {
    const seen: number[] = [];
    const output = outputs(
      { output: ['3=preview://127.0.0.1:0'] },
      {
        [MAKE_SHOW]: (scene) => ({
          ...createShow(scene, []),
          write: (universes) => void seen.push(...universes.keys()),
        }),
      },
    );
    await lastValueFrom(of({ 1: 1, '3/1': 5 }).pipe(writeTo(output)));
    expect(seen).toEqual([3]);
  });

  test('the kind of an output is found behind its route', () => {
    expect(outputKinds({ output: ['2=terminal', 'null?maxFps=1', 'dmx4all:a=b'] })).toEqual([
      'terminal',
      'null',
      'dmx4all',
    ]);
  });

  test.each(['0', '4-3', '1,2', ''])('the route %j is refused', (route) =>
    expectRefusal(['set', '1=1', '-o', `${route}=null`], /route of an output is .*: use a universe or a range/),
  );
});

describe('ddp', () => {
  /** A show whose strips stand still, each with a red of its own: 1, 2 and so on. */
  const show = (strips: string, duration = 100) => `import { group, patch, pixels, timeline } from 'rx-dmx';
    const all = [${strips}].map((options) => pixels(options));
    export const rig = patch({ all: group(...all), again: all[0] });
    const play = Object.assign({}, ...all.map((each, i) => each.look({ color: (i + 1) << 16, intensity: 1 })));
    export default timeline([{ play, duration: ${duration} }], { rig });`;
  const reds = (packet?: Buffer) => [...(packet ?? []).slice(10)].filter((_, i) => i % 3 === 0).join('');
  const apart = `{ at: '3/1', width: 2 }, { at: '1/505', width: 3 }`;

  test.each([
    ['', '11222'],
    ['2-3=', '112'],
    ['1=', '22'],
  ])("%s?pixels sends the rig's pixels end to end", async (route, expected) => {
    const { port, received } = await receiver();
    const file = newFolder().save('show.ts', show(apart));
    expect(await cli('run', file, '-o', `${route}ddp://127.0.0.1:${port}?pixels`)).toMatchObject({
      code: 0,
      stderr: '',
    });
    expect(reds((await received(1))[0])).toBe(expected);
  });

  test('?pixels waits for a save that works, and follows each save', async () => {
    const [{ port, packets }, { save }] = [await receiver(), newFolder()];
    const file = save('show.ts', 'export default (');
    const command = start('run', file, '--watch', '-o', `1-3=ddp://127.0.0.1:${port}?pixels`);
    await command.said(/rx-dmx: /);
    for (const [strips, expected] of [
      [apart, '11222'],
      [`{ at: '3/1', width: 2 }, { at: '1/505', width: 4 }`, '112222'],
      [`{ at: '3/1', width: 2 }`, '110000'],
      [`{ at: '4/1', width: 2 }`, '000000'],
    ]) {
      save('show.ts', show(strips, 60_000));
      await until(() => reds(packets.at(-1)) === expected);
    }
    await command.said(/stays dark, as the rig has no pixels/);
  });

  test("?pixels takes the demo's rig", async () => {
    const { port, received } = await receiver();
    await cli('demo', '--duration', '0.2', '-o', `ddp://127.0.0.1:${port}?pixels`);
    expect((await received(1))[0]).toHaveLength(10 + 24 * 3);
  });

  test('?pixels is refused with no rig, and fails with no pixels', async () => {
    const output = `5=ddp://127.0.0.1:${(await receiver()).port}?pixels`;
    await expectRefusal(['set', '1=1', '-o', output], /this command has no rig: give their number/);
    const result = await cli('run', newFolder().save('show.ts', show(apart)), '-o', output);
    expect(result).toMatchObject({ code: 1, stderr: expect.stringContaining('the rig has no pixels') });
  });

  test.each([
    [`{ at: 1, width: 200 }, { at: '3/1', width: 2 }`, '', "leaves a gap before the rig's pixel at 3/1"],
    [`{ at: 1, width: 2, order: 'rgbw' }`, '', "garbles the rig's RGBW pixels"],
    [`{ at: 1, width: 200, tight: true }`, '', "leaves out the rig's pixel at 511"],
    [`{ at: 1, width: 200, tight: true }`, '?tight', undefined],
    [`{ at: '2/91', width: 2 }, { at: 1, width: 200 }`, '', undefined],
    [apart, '?pixels=600', undefined],
  ])('with the strips %s, the only warning of ddp://host%s is: %s', async (strips, query, fault) => {
    const output = `ddp://127.0.0.1:${(await receiver()).port}${query}`;
    const { stderr } = await cli('run', newFolder().save('show.ts', show(strips)), '-o', output);
    expect(stderr.split('\n').slice(0, -1)).toEqual(fault ? [expect.stringContaining(`${fault}: add ?pixels`)] : []);
  });

  test('with stopAfterDark in the query, a dark show sends one packet and no more', async () => {
    const { port, received } = await receiver();
    await cli('set', '1=0', '--fade', '0.3', '-o', `ddp://127.0.0.1:${port}?keepAlive=0&stopAfterDark=0`);
    expect(await received(1)).toHaveLength(1);
  });
});

test.each([
  ['the end', ['--blackout-on-exit'], 0],
  ['SIGINT', ['--blackout-on-exit', '--loop'], 0],
  ['SIGTERM', ['--blackout-on-exit', '--loop'], 0],
  ['SIGINT', ['--loop'], 200],
])('at %s, play %j leaves the level %i', async (stop, flags, level) => {
  const [file, { port, packets }] = [scratchFile(), await receiver()];
  writeFileSync(file, 'OLA Show\n1 200\n100\n1 200\n');
  const player = start('play', file, ...flags, '-o', `artnet://127.0.0.1:${port}`);
  await until(() => levelsIn(packets).some(([first]) => first === 200));
  if (stop !== 'the end') player.child.kill(stop as NodeJS.Signals);
  expect((await player.ended).code).toBe(0);
  await until(() => levelsIn(packets).at(-1)![0] === level, 1000);
});
