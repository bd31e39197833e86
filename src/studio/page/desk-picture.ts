// Draws the rig without holding up a press, which waits for as long as the page is busy.
import type { Light, Scene } from '../../preview/messages.js';
import { drawMatrices } from '../../preview/page/matrices.js';
import type { StagePicture } from './desk-painter-main.js';

/** Milliseconds between two pictures. */
export const PAUSE = 50;
/** The page draws pixels itself, and then rests this many times as long as that took, up to `MAX_REST` milliseconds. */
const [REST, MAX_REST] = [25, 2000];

/** Gives a function that has a worker paint the fixtures. Of the pictures that come while it paints, the last is kept. */
export function fixturePainter(
  canvas: HTMLCanvasElement,
): (fixtures: Scene['fixtures'], lights: readonly Light[]) => void {
  const worker = new Worker('/studio/page/desk-painter-main.js', { type: 'module' });
  let waiting: StagePicture | undefined;
  let isBusy = false;

  function paintNext(): void {
    isBusy = waiting !== undefined;
    if (waiting) worker.postMessage(waiting);
    waiting = undefined;
  }

  worker.onmessage = ({ data }: MessageEvent<ImageBitmap>) => {
    canvas.getContext('bitmaprenderer')!.transferFromImageBitmap(data);
    setTimeout(paintNext, PAUSE);
  };
  return (fixtures, lights) => {
    const { clientWidth: width, clientHeight: height } = canvas;
    if (width * height > 0) waiting = { width, height, scale: devicePixelRatio, fixtures, lights };
    if (!isBusy) paintNext();
  };
}

/** Gives a function that draws the pixels once the page has rested. */
export function pixelPainter(): () => void {
  let isDue = false;
  let restUntil = 0;

  function draw(): void {
    const start = performance.now();
    isDue = false;
    drawMatrices();
    // A timer runs once the browser has painted the frame, which is most of the cost.
    setTimeout(() => (restUntil = performance.now() + Math.min((performance.now() - start) * REST, MAX_REST)));
  }

  return () => {
    if (!isDue) setTimeout(() => requestAnimationFrame(draw), restUntil - performance.now());
    isDue = true;
  };
}
