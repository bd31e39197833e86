// Runs in a private network, in a project that has the package installed. Prints what it saw as JSON.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { launchChromium } from './chromium.js';

const [project, ...flags] = process.argv.slice(2);
execFileSync('ip', ['link', 'set', 'lo', 'up']);
const browser = await launchChromium();
const studio = spawn('node_modules/.bin/rx-dmx', ['studio', 'show.ts', ...flags], { cwd: project });
try {
  let printed = '';
  while (!/http:\S+\n/.test(printed)) printed += (await once(studio.stderr, 'data'))[0];
  const [url] = /http:\S+/.exec(printed)!;
  const bare = await fetch(url.split('?')[0]);
  const page = await browser.newPage();
  await page.goto(url);
  await page.waitForSelector('.live.playing #rig:not([hidden])');
  const looks = new Set<string>();
  for (const end = Date.now() + 20_000; looks.size < 4 && Date.now() < end;)
    looks.add(await page.locator('#stage').evaluate((stage: HTMLCanvasElement) => stage.toDataURL()));
  const markers = await page.locator('#markers button').allTextContents();
  console.log(JSON.stringify({ url, withoutToken: bare.status, markers, looks: looks.size }));
} finally {
  studio.kill('SIGINT');
  await browser.close();
}
