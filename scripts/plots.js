// Draws the plots of docs/pictures.md from its samples, with dist. With --check it fails where docs/plots differs.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { plotSvg, render } from 'rx-dmx';

const SAMPLE_AND_PLOT = /^```ts\n((?:(?!^```)[^])*)^```\n\n!\[.*\]\((plots\/.+)\)$/gm;
const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : '');

mkdirSync('docs/plots', { recursive: true });
for (const [, sample, path] of read('docs/pictures.md').matchAll(SAMPLE_AND_PLOT)) {
  const { code } = transformSync(sample, { loader: 'ts' });
  const linked = code.replace(/from "(.+)"/g, (_, name) => `from "${import.meta.resolve(name)}"`);
  const { default: show } = await import(`data:text/javascript,${encodeURIComponent(linked)}`);
  const frames = [...render(show, { fps: 100, duration: 1000 })].filter(({ time }) => time >= 0);
  const channels = [...new Set(frames.flatMap((frame) => Object.keys(frame.toLevels())))].sort();
  const svg = plotSvg(frames, { channels, width: 640 });
  if (!process.argv.includes('--check')) writeFileSync(`docs/${path}`, svg);
  else if (read(`docs/${path}`) !== svg) {
    console.error(`docs/${path} is not what its sample gives: run "npm run docs", and commit the result.`);
    process.exitCode = 1;
  }
}
