import type { Matrix } from '../messages.js';
import { byId, create, rgba, surface } from './dom.js';
import { byteAt } from './levels.js';

/** Above this many, pixels are drawn as an image and not as lamps. */
const MAX_LAMPS = 1024;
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
  for (const [matrix, canvas] of shown)
    (matrix.width * matrix.height > MAX_LAMPS ? drawImage : drawLamps)(matrix, canvas);
}

function partOf({ slots }: Matrix, pixel: number, part: number): number {
  return Math.min(255, byteAt(slots[pixel * 4 + part]) + byteAt(slots[pixel * 4 + 3]));
}

function drawLamps(matrix: Matrix, canvas: HTMLCanvasElement): void {
  const [pen, width, height] = surface(canvas);
  const [across, down] = [width / matrix.width, height / matrix.height];
  for (let pixel = 0; pixel < matrix.width * matrix.height; pixel++) {
    const [x, y] = [pixel % matrix.width, Math.floor(pixel / matrix.width)];
    const rgb = [0, 1, 2].map((part) => partOf(matrix, pixel, part));
    pen.beginPath();
    pen.roundRect((x + 0.12) * across, (y + 0.12) * down, across * 0.76, down * 0.76, across * 0.2);
    pen.fillStyle = rgba(rgb);
    pen.fill();
    pen.strokeStyle = '#ffffff18';
    if (across > 6) pen.stroke();
  }
}

function drawImage(matrix: Matrix, canvas: HTMLCanvasElement): void {
  const { width, height } = matrix;
  const image = new ImageData(width, height);
  for (let i = 0; i < image.data.length; i++) image.data[i] = i % 4 === 3 ? 255 : partOf(matrix, i >> 2, i % 4);
  Object.assign(canvas, { width, height }).getContext('2d')!.putImageData(image, 0, 0);
  canvas.style.imageRendering = 'pixelated';
}
