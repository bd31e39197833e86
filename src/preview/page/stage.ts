import type { Light, Scene } from '../messages.js';
import { arrange, TRUSS, type Lamp } from './arrange.js';
import { byId, rgba, surface } from './dom.js';

type Pen = CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D;

export function drawStage(fixtures: Scene['fixtures'], lights: readonly Light[]): void {
  paintStage(...surface(byId('stage')), fixtures, lights);
}

/** Needs no page, so a worker can call it. Sizes are in CSS pixels. */
export function paintStage(
  pen: Pen,
  width: number,
  height: number,
  fixtures: Scene['fixtures'],
  lights: readonly Light[],
): void {
  const all = fixtures.slice(0, lights.length).map((fixture, i) => ({ ...fixture, ...lights[i] }));
  const { lamps, hasTruss, floor } = arrange(all, width, height);
  if (hasTruss) drawTruss(pen, width);
  if (floor !== undefined) {
    pen.fillStyle = '#252a37';
    pen.fillRect(0, floor, width, 1);
  }
  pen.globalCompositeOperation = 'lighter';
  for (const lamp of lamps) drawBeam(pen, lamp);
  pen.globalCompositeOperation = 'source-over';
  for (const lamp of lamps) drawLamp(pen, lamp);
}

function drawTruss(pen: Pen, width: number): void {
  pen.strokeStyle = '#252a37';
  for (let x = 0, i = 0; x < width + 14; x += 14, i++) pen.lineTo(x, TRUSS - 10 + (i % 2) * 14);
  pen.rect(-2, TRUSS - 10, width + 4, 14);
  pen.stroke();
}

/** A cone that fades with distance. Narrower cones on top of it soften its edge. A strobe is drawn as bands, more
 * of them for a faster one, since a page that flashed would be hard on the eyes. */
function drawBeam(pen: Pen, { x, y, rgb, radius, angle, length, spread, strobe }: Lamp): void {
  if (!rgb.some(Boolean)) return;
  const LAYERS = 8;
  pen.save();
  pen.translate(x, y);
  pen.rotate(angle);
  const haze = pen.createRadialGradient(0, 0, 0, 0, 0, length);
  [0.12, 0.065, 0.035, 0.015, 0].forEach((alpha, i) => haze.addColorStop(i / 4, rgba(rgb, alpha)));
  pen.fillStyle = haze;
  if (strobe > 0) {
    const bands = new Path2D();
    const pitch = length / (5 + 15 * strobe);
    for (let along = 0; along < length; along += pitch) bands.rect(-length, along, 2 * length, pitch * 0.55);
    pen.clip(bands);
  }
  for (let layer = 0; layer < LAYERS; layer++) {
    const far = radius + length * spread * (1 - (0.7 * layer) / LAYERS);
    pen.fill(new Path2D(`M${-radius} 0H${radius}L${far} ${length}H${-far}Z`));
  }
  pen.restore();
}

function drawLamp(pen: Pen, { x, y, rgb, radius, room, name, address, labelY }: Lamp): void {
  const disc = (size: number, fill: string | CanvasGradient): void => {
    pen.fillStyle = fill;
    pen.beginPath();
    pen.arc(x, y, size, 0, 2 * Math.PI);
    pen.fill();
  };
  const glow = pen.createRadialGradient(x, y, radius, x, y, radius * 4);
  [0.6, 0.16, 0].forEach((alpha, i) => glow.addColorStop(i / 2, rgba(rgb, alpha)));
  disc(radius * 1.4, '#2c3241');
  pen.globalCompositeOperation = 'lighter';
  disc(radius * 4, glow);
  pen.globalCompositeOperation = 'source-over';
  disc(radius, rgba(rgb));
  if (room < 70) return;
  Object.assign(pen, { fillStyle: '#8d95a8', textAlign: 'center' });
  pen.fillText(`${name} @ ${address}`, x, labelY, room - 8);
}
