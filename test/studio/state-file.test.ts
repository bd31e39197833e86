import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, jest, test } from '@jest/globals';
import { LiveDesk } from '../../src/studio/desk/live-desk.js';
import { StateFile } from '../../src/studio/desk/state-file.js';
import { showFolders } from '../support/show-files.js';
import { until } from '../support/until.js';

/** As the first release with a desk wrote it. */
const VERSION_1 = `{
  "format": "rx-dmx state",
  "version": 1,
  "controls": { "master": 0.5, "blackout": true, "color": "blue" },
  "steps": [
    { "kind": "go", "at": 1797740000000.5, "cue": { "number": 1, "place": 0 } },
    { "kind": "go", "at": 1797740009000, "cue": { "number": 2.5, "name": "Storm", "place": 1 }, "fade": 0 }
  ]
}
`;
const cues = [1, 2, 2.5].map((number) => ({ number, length: 0, backLength: 0 }));

const newFolder = showFolders();
let folder: string;
let path: string;
const warn = jest.spyOn(console, 'warn');
beforeEach(() => {
  folder = newFolder().folder;
  path = join(folder, 'state.json');
  warn.mockReset().mockImplementation(() => {});
});

function open() {
  const file = new StateFile(path);
  const desk = new LiveDesk(file.settings);
  desk.outline = { controls: desk.outline.controls, cues };
  return { desk, stop: file.keep(desk) };
}

test.each([
  ['as it was written', Buffer.from(VERSION_1)],
  ['with a byte-order mark and CRLF', Buffer.from(`\uFEFF${VERSION_1.replaceAll('\n', '\r\n')}`)],
  ['in UTF-16', Buffer.from(`\uFEFF${VERSION_1}`, 'utf16le')],
])('version 1 opens %s, and keeps a control that the show has lost', async (_, bytes) => {
  writeFileSync(path, bytes);
  const { desk, stop } = open();
  expect([desk.master, desk.isBlackout, desk.log.live?.index]).toEqual([0.5, true, 2]);
  desk.cue('back');
  await stop();
  expect(JSON.parse(readFileSync(path, 'utf8')).controls.color).toBe('blue');
  expect([open().desk.log.live?.index, warn.mock.calls]).toEqual([1, []]);
});

test.each([
  [VERSION_1.slice(0, 200), /is damaged/],
  ['null', /no state file/],
  [VERSION_1.replace('"place": 1', '"place": -1'), /is damaged/],
  [VERSION_1.replace('"master": 0.5', '"master": {}'), /is damaged/],
  [VERSION_1.replace('"version": 1', '"version": 2'), /from a newer release/],
])('a file that cannot be used is set aside whole, and never over an earlier one: %#', async (text, message) => {
  writeFileSync(`${path}.set-aside-1`, 'earlier');
  writeFileSync(path, text);
  const { desk, stop } = open();
  expect([desk.master, desk.log.live]).toEqual([1, undefined]);
  desk.cue('go');
  await stop();
  expect([1, 2].map((n) => readFileSync(`${path}.set-aside-${n}`, 'utf8'))).toEqual(['earlier', text]);
  expect(warn.mock.calls).toEqual([[expect.stringMatching(message)]]);
});

test('a computer that wakes in the past does not wait for the time of its live cue', () => {
  writeFileSync(path, VERSION_1.replaceAll('"at": 1797', '"at": 9797'));
  expect(open().desk.log.live!.end).toBeLessThan(Date.now() + 1000);
});

const withFullDisk = existsSync('/dev/full') ? test : test.skip;
withFullDisk('a full disk leaves the last whole file, and the write is made once there is room', async () => {
  writeFileSync(path, VERSION_1);
  symlinkSync('/dev/full', `${path}.writing`);
  const { desk, stop } = open();
  desk.set('blackout', false);
  await until(() => warn.mock.calls.length > 0);
  expect([warn.mock.calls[0][0], readFileSync(path, 'utf8')]).toEqual([expect.stringMatching(/ENOSPC/), VERSION_1]);
  await until(() => readFileSync(path, 'utf8') !== VERSION_1);
  await stop();
  expect([open().desk.isBlackout, readdirSync(folder)]).toEqual([false, ['state.json']]);
});

test('a folder is refused, and left where it is', () => {
  mkdirSync(path);
  expect(() => new StateFile(path)).toThrow(/is not a file/);
  expect(readdirSync(folder)).toEqual(['state.json']);
});

test('a go is written with the time of the system clock, even if that was set after the start', async () => {
  const { desk, stop } = open();
  const [before, hours] = [Date.now(), 5 * 3_600_000];
  const realNow = Date.now;
  const clock = jest.spyOn(Date, 'now').mockImplementation(() => realNow() + hours);
  desk.cue('go');
  await stop().finally(() => clock.mockRestore());
  expect(Math.round((JSON.parse(readFileSync(path, 'utf8')).steps[0].at - before) / 3_600_000)).toBe(5);
});
