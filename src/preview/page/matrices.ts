import type { Matrix } from '../messages.js';
import { byId, create, rgba, surface } from './dom.js';
import { byteAt } from './levels.js';

/** Above this many, pixels are drawn as an image and not as lamps. */
const MAX_LAMPS = 1024;
/** In CSS pixels: the lamps of a fine grid that is mostly gaps must still be seen. */
const MIN_LAMP = 4;
/** The longest side of an image. A browser refuses a canvas that is much larger. */
const MAX_SIDE = 2048;
let shown: (readonly [Matrix, HTMLCanvasElement])[] = [];

export function setMatrices(matrices: readonly Matrix[]): void {
  shown = matrices.map((matrix) => [matrix, create('canvas')]);
  const figures = shown.map(([{ name, width, height }, canvas]) => {
    const figure = create('figure');
    canvas.style.aspectRatio = `${width} / ${height}`;
    canvas.style.minHeight = '6px';
    canvas.style.maxWidth = `${Math.max(6, width * Math.min(32, 280 / height))}px`;
    figure.append(canvas, create('figcaption', `${name} · ${width} × ${height}`));
    return figure;
  });
  byId('matrices').replaceChildren(...figures);
}

export function drawMatrices(): void {
  for (const [matrix, canvas] of shown) (matrix.xs.length > MAX_LAMPS ? drawImage : drawLamps)(matrix, canvas);
}

function partOf({ slots }: Matrix, pixel: number, part: number): number {
  return Math.min(255, byteAt(slots[pixel * 4 + part]) + byteAt(slots[pixel * 4 + 3]));
}

function drawLamps(matrix: Matrix, canvas: HTMLCanvasElement): void {
  const [pen, width, height] = surface(canvas);
  const [across, down] = [width / matrix.width, height / matrix.height];
  const [wide, tall] = [across, down].map((cell) => Math.max(cell * 0.76, isSparse(matrix) ? MIN_LAMP : 0));
  // Where lamps overlap, as on a tree, a dark one must not hide a lit one.
  pen.globalCompositeOperation = 'lighten';
  matrix.xs.forEach((x, pixel) => {
    const rgb = [0, 1, 2].map((part) => partOf(matrix, pixel, part));
    pen.beginPath();
    pen.roundRect((x + 0.5) * across - wide / 2, (matrix.ys[pixel] + 0.5) * down - tall / 2, wide, tall, wide / 4);
    pen.fillStyle = rgba(rgb);
    pen.fill();
    pen.strokeStyle = '#ffffff18';
    if (across > 6) pen.stroke();
  });
}

function isSparse({ xs, width, height }: Matrix): boolean {
  return xs.length < (width * height) / 4;
}

function drawImage(matrix: Matrix, canvas: HTMLCanvasElement): void {
  const { xs, ys } = matrix;
  const [width, height] = [Math.min(matrix.width, MAX_SIDE), Math.min(matrix.height, MAX_SIDE)];
  const image = new ImageData(width, height);
  for (let pixel = 0; pixel < xs.length; pixel++) {
    const x = Math.floor(((xs[pixel] + 0.5) * width) / matrix.width);
    const y = Math.floor(((ys[pixel] + 0.5) * height) / matrix.height);
    const first = (y * width + x) * 4;
    for (let part = 0; part < 3; part++) {
      image.data[first + part] = Math.max(image.data[first + part], partOf(matrix, pixel, part));
    }
    image.data[first + 3] = 255;
  }
  Object.assign(canvas, { width, height }).getContext('2d')!.putImageData(image, 0, 0);
  canvas.style.imageRendering = 'pixelated';
}
