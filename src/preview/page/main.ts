import type { Light, Scene, Update } from '../messages.js';
import { byId, create } from './dom.js';
import { addGrid, clearGrids, drawGrids } from './grids.js';
import { plotted, universes } from './levels.js';
import { drawMatrices, setMatrices } from './matrices.js';
import { addSamples, drawPlot, resetPlot } from './plot.js';
import { drawStage } from './stage.js';

const RETRY = 500;

let scene: Scene | undefined;
let lights: readonly Light[] = [];
let counts: { time: number; writes: number }[] = [];
/** How far the server's clock is ahead of the page's. */
let lead = 0;
let isStale = false;
/** Asks for the next update. It is called after drawing, so a slow or hidden page asks for less. */
let acknowledge: (() => void) | undefined;

function connect(): void {
  const socket = new WebSocket(`ws://${location.host}/`);
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    receive(JSON.parse(data) as Update);
    acknowledge = () => socket.send([...plotted.keys()].join());
  };
  socket.onclose = () => {
    acknowledge = undefined;
    showState(false);
    setTimeout(connect, RETRY);
  };
}

function showState(isLive: boolean): void {
  document.body.classList.toggle('live', isLive);
  byId('state').textContent = isLive ? 'Live' : 'Reconnecting';
}

function begin(next: Scene): void {
  document.title = `${next.title} · rx-dmx`;
  byId('title').textContent = next.title;
  byId('rig').hidden = next.fixtures.length + next.matrices.length === 0;
  byId('stage').hidden = next.fixtures.length === 0;
  universes.clear();
  clearGrids();
  setMatrices(next.matrices);
  // The viewer's choice outlives a restart, unless the show makes another.
  resetPlot(scene?.plotted.join() === next.plotted.join() ? [...plotted.keys()] : next.plotted);
  showState(true);
  counts = [];
  scene = next;
}

function receive(update: Update): void {
  const ahead = update.time - performance.now();
  lead = update.scene ? ahead : Math.max(lead, ahead);
  if (update.scene) begin(update.scene);
  for (const [universe, base64] of update.universes) {
    if (!universes.has(universe)) addGrid(universe);
    const text = atob(base64);
    const bytes = universes.get(universe) ?? new Uint8Array(512);
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i);
    universes.set(universe, bytes);
  }
  byId('statusLines').replaceChildren(...update.statusLines.map((line) => create('li', line)));
  addSamples(update.samples);
  counts.push({ time: update.time, writes: update.writes });
  lights = update.lights;
  isStale = true;
}

function draw(): void {
  requestAnimationFrame(draw);
  if (!scene) return;
  if (isStale) {
    drawStage(scene.fixtures, lights);
    drawMatrices();
  }
  drawGrids(isStale);
  drawPlot(performance.now() + lead);
  acknowledge?.();
  acknowledge = undefined;
  isStale = false;
}

/** The rate of the show's writes, whatever this page manages to draw. */
function showRate(): void {
  counts = counts.filter(({ time }) => time > performance.now() + lead - 2000);
  const [first, last] = [counts[0], counts[counts.length - 1]];
  const fps = counts.length > 1 ? ((last.writes - first.writes) * 1000) / (last.time - first.time) : 0;
  byId('fps').textContent = `${Math.round(fps)} fps`;
}

for (const event of ['resize', 'click']) addEventListener(event, () => (isStale = true));
setInterval(showRate, 500);
connect();
draw();
