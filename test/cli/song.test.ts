import { afterEach, expect, test } from '@jest/globals';
import { fseq } from '../support/recordings.js';
import { levelsIn, showFolders } from '../support/show-files.js';
import { cli, expectRefusal, receiver } from './cli.js';
import { running } from './running.js';

const newFolder = showFolders();
const { PATH } = process.env;
afterEach(() => void (process.env.PATH = PATH));

const song = (level: number, more = '') => `import { timeline } from 'rx-dmx'; ${more}
export default timeline([{ play: { 1: ${level} }, duration: 200 }]);`;

test('run says once that a show has a song, and --sound with no player says how to install one', async () => {
  const { folder, save } = newFolder();
  const file = save('show.ts', song(1, "export const audio = './song.mp3';"));
  const { stderr } = await cli('run', file, '--loop', '--duration', '0.5');
  expect(stderr.match(/add --sound/g)).toHaveLength(1);
  process.env.PATH = folder;
  await expectRefusal(['run', file, '--sound'], /apt install mpv.*brew install mpv.*winget install/);
  await expectRefusal(['run', file, '--sound-latency', 'late'], /--sound-latency is 'late'/);
});

test('missing and broken shows of cues are named at the start, and the others play', async () => {
  const { save } = newFolder();
  save('songs/one.ts', song(10));
  save('songs/throws.ts', `const a = 1;\nthrow new Error('No ' + a);`);
  save('songs/typo.ts', 'export default (;');
  save('songs/empty.fseq', '');
  const names = ['one.ts', 'gone.ts', 'throws.ts', 'typo.ts', 'empty.fseq'];
  const cues = [...names.map((name) => ({ show: `./songs/${name}`, follow: 0 })), { levels: { 1: 30 } }];
  const file = save(
    'set.ts',
    `import { defineDesk } from 'rx-dmx'; export const desk = defineDesk({ cues: ${JSON.stringify(cues)} });`,
  );
  const { command, osc, shows, seen } = await running(file, '--watch');
  await command.said(/Cue 5 will be skipped/);
  expect(command.stderr).toMatch(
    /2 will be skipped.*gone\.ts.*\n.*3 will be.*throws\.ts:2: No 1\n.*4 will be.*typo\.ts:1.*\n.*5 will be.*nothing to play/,
  );
  await shows(1, 10, () => osc('/goto', 1));
  await shows(1, 30);
  expect(command.stderr).toMatch(/Cue 2 is skipped/);
  save('songs/typo.ts', song(20));
  await shows(1, 20, () => osc('/goto', 4));
  // A typo in a show that was working changes nothing on stage.
  save('songs/one.ts', 'export default (;');
  await command.said(/one\.ts:1.*\nThe last good show plays on/);
  await shows(1, 10, () => osc('/goto', 1));
  expect(new Set(seen(1).filter(Boolean))).toEqual(new Set([10, 20, 30]));
  expect((await command.interrupt()).code).toBe(0);
});

test('play goes through several files, each alone on stage, and skips one that is missing', async () => {
  const [{ save, folder }, { port, packets }] = [newFolder(), await receiver()];
  const files = [
    save('a.show', 'OLA Show\n1 10,11\n200\n'),
    `${folder}/gone.fseq`,
    save('b.fseq', fseq({ step: 200, plain: [20] })),
  ];
  const { code, stderr } = await cli('play', ...files, '-o', `artnet://127.0.0.1:${port}`);
  expect([...new Set(levelsIn(packets).map((bytes) => bytes.subarray(0, 2).join()))]).toEqual(['10,11', '20,0']);
  expect([code, stderr]).toEqual([0, expect.stringMatching(/^rx-dmx: .*gone\.fseq.* will be skipped/)]);
});

test('play says that an FSEQ file and ddp:// differ on the size of a universe, unless either is given a size', async () => {
  const [file, { port }] = [newFolder().save('a.fseq', fseq({ plain: [1] })), await receiver()];
  const said = async (query: string, ...flags: string[]) =>
    (await cli('play', file, '-o', `ddp://127.0.0.1:${port}${query}`, ...flags)).stderr;
  const [plain, tight, sized] = await Promise.all([
    said(''),
    said('?tight'),
    said('', '--channels-per-universe', '510'),
  ]);
  expect(plain).toContain('--channels-per-universe 510');
  expect(tight + sized).not.toContain('--channels-per-universe');
});

test("run says that a cue's FSEQ file and ddp:// differ on the size of a universe", async () => {
  const [{ save }, { port }] = [newFolder(), await receiver()];
  save('a.fseq', fseq({ plain: [1] }));
  const file = save(
    'set.ts',
    "import { defineDesk } from 'rx-dmx'; export const desk = defineDesk({ cues: [{ show: 'a.fseq' }] });",
  );
  const { stderr } = await cli('run', file, '--duration', '0.1', '-o', `ddp://127.0.0.1:${port}`);
  expect(stderr).toContain('channelsPerUniverse: 510');
});
