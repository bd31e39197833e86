// A worker that paints the stage. With no graphics card the beams take several frames, and a press must not wait for them.
import type { Light, Scene } from '../../preview/messages.js';
import { paintStage } from '../../preview/page/stage.js';

/** What to paint. Sizes are in CSS pixels, each of which is `scale` pixels of the screen. */
export interface StagePicture {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  readonly fixtures: Scene['fixtures'];
  readonly lights: readonly Light[];
}

onmessage = ({ data: { width, height, scale, fixtures, lights } }: MessageEvent<StagePicture>) => {
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale));
  const pen = canvas.getContext('2d')!;
  pen.scale(scale, scale);
  pen.font = '11px system-ui, sans-serif';
  paintStage(pen, width, height, fixtures, lights);
  const bitmap = canvas.transferToImageBitmap();
  postMessage(bitmap, { transfer: [bitmap] });
};
