import { MAX_PLOTTED, type Sample } from '../messages.js';
import { byId, create, surface } from './dom.js';
import { addressOf, byteAt, plotted } from './levels.js';

const SPAN = 10_000;
const COLORS = [335, 205, 42, 155, 268, 15, 182, 85, 300, 230, 60, 120].map((hue) => `hsl(${hue} 85% 68%)`);
const traces = new Map<number, { time: number; level: number; hasEndState: boolean }[]>();

export function togglePlotted(slot: number): void {
  if (plotted.delete(slot)) traces.delete(slot);
  else if (plotted.size < MAX_PLOTTED) {
    plotted.set(
      slot,
      COLORS.find((color) => ![...plotted.values()].includes(color))!,
    );
    traces.set(slot, []);
  }
  const buttons = [...plotted].map(([one, color]) => {
    const button = Object.assign(create('button', addressOf(one)), { title: 'Remove from the plot' });
    button.style.color = color;
    button.onclick = () => togglePlotted(one);
    return button;
  });
  byId('legend').replaceChildren(...buttons);
}

export function resetPlot(slots: readonly number[]): void {
  [...plotted.keys(), ...slots].forEach(togglePlotted);
}

export function addSamples(samples: readonly Sample[]): void {
  for (const { time, hasEndState, levels } of samples) {
    for (const [slot, level] of levels) traces.get(slot)?.push({ time, level, hasEndState });
  }
}

export function drawPlot(now: number): void {
  const [pen, width, height] = surface(byId('plot'));
  const left = 52;
  const right = width - 20;
  const top = 10;
  const bottom = height - 20;
  const xOf = (time: number): number => right - ((now - time) / SPAN) * (right - left);
  const yOf = (level: number): number => bottom - (level / 255) * (bottom - top);
  pen.textAlign = 'right';
  for (const level of [0, 128, 255]) {
    pen.fillStyle = '#232836';
    pen.fillRect(left, Math.round(yOf(level)), right - left, 1);
    pen.fillStyle = '#8d95a8';
    pen.fillText(String(level), left - 10, yOf(level) + 4);
  }
  pen.rect(left, 0, width, height);
  pen.clip();
  Object.assign(pen, { lineWidth: 1.5, lineJoin: 'round', fillStyle: '#11141b' });
  for (const [slot, points] of traces) {
    if (points.length === 0) points.push({ time: now, level: byteAt(slot), hasEndState: false });
    while (points.length > 1 && points[1].time < now - SPAN) points.shift();
    const [line, marks] = [new Path2D(), new Path2D()];
    points.forEach(({ time, level, hasEndState }, i) => {
      const x = xOf(time);
      const y = yOf(level);
      line.lineTo(x, y);
      line.lineTo(xOf(points[i + 1]?.time ?? now), y);
      // An end state belongs to the whole frame: mark the channels that it moved.
      if (!hasEndState || level === points[i - 1]?.level) return;
      marks.moveTo(x + 3, y);
      marks.arc(x, y, 3, 0, 2 * Math.PI);
    });
    pen.strokeStyle = plotted.get(slot)!;
    pen.stroke(line);
    pen.fill(marks);
    pen.stroke(marks);
  }
}
