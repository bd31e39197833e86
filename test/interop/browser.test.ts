import { expect, test } from '@jest/globals';
import { build } from 'esbuild';
import { launchChromium } from './chromium.js';

const PAGE = `
  import * as dmx from 'rx-dmx/browser';
  import { take, toArray, lastValueFrom } from 'rxjs';

  let requests = 0;
  const request = window.requestAnimationFrame;
  window.requestAnimationFrame = (callback) => (requests++, request(callback));

  const levels = [];
  const screen = {
    write(universes) {
      levels.push(universes.get(1)[0]);
      document.body.style.background = 'rgb(' + universes.get(1).slice(0, 3) + ')';
    },
  };
  window.result = (async () => {
    await lastValueFrom(dmx.animationFrameClock().pipe(dmx.tween({ 1: [255, 128, 0] }, 4000), dmx.writeTo(screen)));
    return { levels, requests, background: document.body.style.background, exports: Object.keys(dmx) };
  })();
`;

test('a page bundled with no Node module runs a tween on requestAnimationFrame', async () => {
  const stdin = { contents: PAGE, resolveDir: process.cwd() };
  const { outputFiles } = await build({ stdin, bundle: true, platform: 'browser', write: false, logLevel: 'silent' });
  const browser = await launchChromium();
  try {
    const page = await browser.newPage();
    await page.addScriptTag({ content: outputFiles[0].text });
    const { levels, requests, background, exports } = await page.evaluate<never>('window.result');
    expect(background).toBe('rgb(255, 128, 0)');
    expect(levels).toEqual([...levels].sort((a, b) => a - b));
    expect(new Set(levels).size).toBeGreaterThan(3);
    expect(requests).toBeGreaterThanOrEqual(new Set(levels).size);
    expect(exports).toEqual(expect.arrayContaining(['clock', 'createSink', 'animationLoop', 'pacedIterator']));
  } finally {
    await browser.close();
  }
}, 90_000);
