import { afterAll, afterEach, beforeAll, expect } from '@jest/globals';
import type { Browser, BrowserContextOptions, Locator, Page } from 'playwright-core';
import { receiver, start } from '../cli/cli.js';
import { levelsIn, showFolders } from '../support/show-files.js';
import { until } from '../support/until.js';
import { launchChromium } from './chromium.js';

export const PHONE = { viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true };

/** Channel 1 tells the live cue, in tens. Channels 2 to 5 tell the controls, and channel 6 is full but for the master. */
export const deskShow = ({
  cues = '[1, 2, 3, 4, 5].map(cue)',
  controls = '',
} = {}) => `import { button, choice, defineDesk, effect, slider, toggle } from 'rx-dmx';
const cue = (n: number) => ({ name: 'Look ' + n, levels: { 1: (n * 10) % 256 } });
export const desk = defineDesk({
  controls: {
    strobe: button({ key: 's' }),
    fog: toggle({ key: 'x' }),
    haze: slider(),
    color: choice(['red', 'blue']),
    ${controls}
  },
  cues: ${cues},
});
const { strobe, fog, haze, color } = desk.controls;
export default effect(Infinity, () => ({
  2: strobe.value ? 255 : 0,
  3: fog.value ? 255 : 0,
  4: haze.value * 255,
  5: color.value === 'blue' ? 255 : 0,
  6: 255,
}));`;

/** Gives a function that starts a command with Art-Net on loopback. A test fails if one of its pages has thrown. */
export function deskPages() {
  const newFolder = showFolders();
  const [pages, errors]: [Page[], unknown[]] = [[], []];
  let browser: Browser;
  beforeAll(async () => void (browser = await launchChromium()));
  afterAll(() => browser.close());
  afterEach(async () => {
    await Promise.all(pages.splice(0).map((page) => page.close()));
    expect(errors.splice(0)).toEqual([]);
  });

  return async (show = deskShow(), verb = ['run', '--page']) => {
    const { save } = newFolder();
    const { port, packets } = await receiver();
    const file = save('show.ts', show);
    const launch = (at: string) => start(...verb, file, '--port', at, '-o', `artnet://127.0.0.1:${port}`);
    const command = launch('0');
    const [url] = await command.said(/http:\S+/);
    const history = (channel: number) => levelsIn(packets).map((levels) => levels[channel - 1]);
    const level = (channel: number) => history(channel).at(-1);
    return {
      command,
      save,
      level,
      restart: () => launch(new URL(url).port),
      shows: (channel: number, wanted: number) => until(() => level(channel) === wanted),
      /** Each level that a channel has had, without repeats. */
      changes: (channel: number) => history(channel).filter((each, i, all) => each !== (all[i - 1] ?? 0)),
      async open(options: BrowserContextOptions = {}, path = '/desk') {
        const page = (await browser.newPage(options)).on('pageerror', (error) => errors.push(error));
        pages.push(page);
        page.setDefaultTimeout(15_000);
        await page.goto(new URL(path, url).href);
        await page.waitForSelector('[data-link=live].has-controls');
        return page;
      },
    };
  };
}

/** A point on an element, so far along its width. */
export async function pointOn(element: Locator, along = 0.5) {
  const { x, y, width, height } = (await element.boundingBox())!;
  return { x: x + width * along, y: y + height / 2 };
}

/** Real touches, several at once. `touchEnd` takes the fingers that leave, and the others take all that are down. */
export async function fingersOn(page: Page) {
  const session = await page.context().newCDPSession(page);
  return (type: 'touchStart' | 'touchMove' | 'touchEnd' | 'touchCancel', ...touchPoints: Finger[]) =>
    session.send('Input.dispatchTouchEvent', { type, touchPoints });
}

interface Finger {
  id?: number;
  x: number;
  y: number;
}
