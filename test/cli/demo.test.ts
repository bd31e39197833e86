import { expect, test } from '@jest/globals';
import { cli, start } from './cli.js';

test('demo lights pars, heads and pixels at once, and ends by itself', async () => {
  const { code, stdout } = await cli('demo');
  expect(stdout.split('\n', 3).join(' ')).toMatch(/^1=\d+ .* 25=255 .* 2\/\d+=255 /);
  expect(stdout).not.toContain('\x1b');
  expect(code).toBe(0);
});

test('demo ends after --duration even in the browser', async () => {
  expect((await cli('demo', '--duration', '0.2', '-o', 'preview://127.0.0.1:0')).code).toBe(0);
});

test('demo serves the preview until Ctrl-C', async () => {
  const demo = start('demo', '-o', 'preview://127.0.0.1:0');
  const [url] = await demo.said(/http:\/\/\S+/);
  expect(await (await fetch(url)).text()).toMatch(/<!doctype html>/i);
  expect((await demo.interrupt()).code).toBe(0);
});
