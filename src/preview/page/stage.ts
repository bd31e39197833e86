import type { Light, Scene } from '../messages.js';
import { byId, rgba, surface } from './dom.js';

type Pen = CanvasRenderingContext2D;
/** A fixture on the stage. Its beam turns by `angle` radians from straight down. */
type Lamp = Scene['fixtures'][number] & Light & { x: number; y: number; radius: number; angle: number; room: number };

const TRUSS = 52;
const RADIANS = Math.PI / 180;

/** Moving heads hang from a truss, and the other fixtures stand on the floor, both in the order patched. */
export function drawStage(fixtures: Scene['fixtures'], lights: readonly Light[]): void {
  const [pen, width, height] = surface(byId('stage'));
  const all = fixtures.map((fixture, i) => ({ ...fixture, ...lights[i] }));
  const moves = ({ pan, tilt }: Light): boolean => pan !== undefined || tilt !== undefined;
  const place = (row: typeof all, y: number, rows: 1 | -1): Lamp[] => {
    const columns = Math.min(row.length, Math.max(Math.floor(width / 40), Math.ceil(Math.sqrt(row.length * 6))));
    const room = width / columns;
    return row.map((lamp, i) => ({
      ...lamp,
      room,
      x: ((i % columns) + 0.5) * room,
      y: y + rows * Math.floor(i / columns) * room,
      radius: Math.min(13, room / 4),
      angle: moves(lamp) ? angleOf(lamp) : Math.PI,
    }));
  };
  const hung = place(all.filter(moves), TRUSS + 26, 1);
  const standing = place(
    all.filter((lamp) => !moves(lamp)),
    height - 62,
    -1,
  );

  if (hung.length > 0) drawTruss(pen, width);
  pen.globalCompositeOperation = 'lighter';
  for (const lamp of hung) drawBeam(pen, lamp, height - TRUSS - 20, 0.17);
  for (const lamp of standing) drawBeam(pen, lamp, Math.min(height * 0.7, lamp.room * 3), 0.42);
  pen.globalCompositeOperation = 'source-over';
  for (const lamp of hung) drawLamp(pen, lamp, TRUSS - 22);
  for (const lamp of standing) drawLamp(pen, lamp, height - 22);
}

/** The beam as the audience sees it: tilt lifts it towards them, and pan swings it round. */
function angleOf({ pan = 90, tilt = 0 }: Light): number {
  return Math.atan2(-Math.sin(tilt * RADIANS) * Math.sin(pan * RADIANS), Math.cos(tilt * RADIANS));
}

function drawTruss(pen: Pen, width: number): void {
  pen.strokeStyle = '#252a37';
  for (let x = 0, i = 0; x < width + 14; x += 14, i++) pen.lineTo(x, TRUSS - 10 + (i % 2) * 14);
  pen.rect(-2, TRUSS - 10, width + 4, 14);
  pen.stroke();
}

/** A cone that fades with distance. Narrower cones on top of it soften its edge. */
function drawBeam(pen: Pen, { x, y, rgb, radius, angle }: Lamp, length: number, spread: number): void {
  if (!rgb.some(Boolean)) return;
  const LAYERS = 8;
  pen.save();
  pen.translate(x, y);
  pen.rotate(angle);
  const haze = pen.createRadialGradient(0, 0, 0, 0, 0, length);
  [0.12, 0.065, 0.035, 0.015, 0].forEach((alpha, i) => haze.addColorStop(i / 4, rgba(rgb, alpha)));
  pen.fillStyle = haze;
  for (let layer = 0; layer < LAYERS; layer++) {
    const far = radius + length * spread * (1 - (0.7 * layer) / LAYERS);
    pen.fill(new Path2D(`M${-radius} 0H${radius}L${far} ${length}H${-far}Z`));
  }
  pen.restore();
}

function drawLamp(pen: Pen, { x, y, rgb, radius, room, name, address }: Lamp, labelY: number): void {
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
