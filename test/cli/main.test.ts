import { readFileSync } from 'node:fs';
import { expect, test } from '@jest/globals';
import { cli, expectRefusal, start } from './cli.js';

test('--version prints the version of the package', async () => {
  const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(await cli('--version')).toEqual({ code: 0, stdout: `${version}\n`, stderr: '' });
});

test('--help has examples, for a command too', async () => {
  expect((await cli('--help')).stdout).toMatch(/demo.*devices.*set.*monitor.*record.*play.*Examples:/s);
  expect((await cli('set', '--help')).stdout).toMatch(/enttec-pro:PATH.*Examples:\n {2}rx-dmx set/s);
});

test.each([
  [['moniter'], /Did you mean monitor/],
  [['demo', '--duration', 'soon'], /--duration is 'soon': use seconds/],
  [['set', '513=1'], /513.*1-512/],
  [['set', '1=101%'], /0 to 100/],
  [['set', '\x1b[2J'], /use ADDRESS=LEVEL/],
  [['set', '1=1', '-o', 'usb'], /'usb': use one of artnet:/],
  [['set', '1=1', '-o', 'artnet://'], /use artnet:\/\/host/],
  [['set', '1=1', '-o', 'sacn://127.0.0.1?prio=1'], /no option 'prio'/],
  [['set', '1=1', '-o', 'enttec-pro:/no/such/port'], /\/no\/such\/port/],
  [['monitor', 'ddp://127.0.0.1'], /use one of artnet:.*sacn:/],
])('%j is refused in one line', (args, message) => expectRefusal(args, message));

test('a closed pipe ends the command quietly', async () => {
  const { child, ended } = start('set', '1=255', '--fade', '100', '--hold');
  child.stdout!.once('data', () => child.stdout!.destroy());
  expect(await ended).toMatchObject({ code: 0, stderr: 'Holding until Ctrl-C.\n' });
});
