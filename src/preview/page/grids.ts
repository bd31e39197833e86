import { byId, create, surface } from './dom.js';
import { addressOf, byteAt, plotted } from './levels.js';
import { togglePlotted } from './plot.js';

const [COLUMNS, ROWS] = [32, 16];
const SHADES = Array.from({ length: 256 }, (_, level) =>
  level === 0 ? '#191d27' : `hsl(214 ${45 + level / 5}% ${20 + level / 4.2}%)`,
);

const firstSlots = new Map<Element, number>();
/** Only grids in view are drawn, so hundreds cost no more than a few. */
const inView = new Set<HTMLCanvasElement>();
const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    const canvas = target as HTMLCanvasElement;
    if (isIntersecting && firstSlots.has(canvas)) drawGrid(canvas);
    else canvas.width = 0;
    inView[canvas.width > 0 ? 'add' : 'delete'](canvas);
  }
});
let pointedAt: number | undefined;

export function addGrid(universe: number): void {
  const [figure, canvas] = [create('figure'), create('canvas')];
  const first = (universe - 1) * 512;
  const cell = (share: number, count: number): number => Math.max(0, Math.min(count - 1, Math.floor(share * count)));
  const slotAt = ({ offsetX, offsetY }: MouseEvent): number =>
    first + cell(offsetY / canvas.clientHeight, ROWS) * COLUMNS + cell(offsetX / canvas.clientWidth, COLUMNS);
  canvas.onclick = (event) => togglePlotted(slotAt(event));
  canvas.onmousemove = (event) => (pointedAt = slotAt(event));
  canvas.onmouseleave = () => (pointedAt = undefined);
  figure.style.order = String(universe);
  figure.append(create('figcaption', `Universe ${universe}`), canvas);
  byId('universes').append(figure);
  firstSlots.set(canvas, first);
  watcher.observe(canvas);
}

export function clearGrids(): void {
  watcher.disconnect();
  firstSlots.clear();
  inView.clear();
  byId('universes').replaceChildren();
}

export function drawGrids(isStale: boolean): void {
  if (isStale) inView.forEach(drawGrid);
  const hint =
    pointedAt === undefined ? 'Click a channel to plot it' : `${addressOf(pointedAt)} = ${byteAt(pointedAt)}`;
  if (byId('hint').textContent !== hint) byId('hint').textContent = hint;
}

function drawGrid(canvas: HTMLCanvasElement): void {
  const [pen, width, height] = surface(canvas);
  const across = width / COLUMNS;
  const down = height / ROWS;
  const first = firstSlots.get(canvas)!;
  for (let i = 0; i < 512; i++) {
    const x = Math.round((i % COLUMNS) * across);
    const y = Math.floor(i / COLUMNS) * down;
    const wide = Math.round(((i % COLUMNS) + 1) * across) - x - 2;
    pen.fillStyle = SHADES[byteAt(first + i)];
    pen.fillRect(x, y, wide, down - 2);
    const color = plotted.get(first + i);
    if (!color) continue;
    pen.fillStyle = color;
    pen.fillRect(x, y + down - 4, wide, 3);
  }
}
