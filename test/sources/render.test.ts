import { expect, test } from '@jest/globals';
import { merge } from 'rxjs';
import { effect, hold, plotSvg, render, sequence, tween } from 'rx-dmx';
import { flash, trace } from '../support/play.js';

test('render gives frames at a fixed rate, with the end states among them, each time it is read', () => {
  const frames = render(sequence(tween({ 1: 100 }, 50), flash()), { fps: 50 });
  expect([trace([...frames]), trace([...frames])]).toEqual(Array(2).fill('0:0 20:40 40:80 [50:255] [60:0]'));
});

test('an endless show needs a duration, and may use its clock many times', () => {
  expect(() => render(hold(Infinity))).toThrow('duration of render() is Infinity');
  const frames = render((clock$) => merge(clock$.pipe(hold(Infinity)), clock$.pipe(tween({ 1: 80 }, 80))), {
    duration: 30,
  });
  expect(trace([...frames])).toBe('0:- 0:0 25:- 25:25 30:- 30:30');
});

test('frames are made only as they are asked for, and an error in the show is thrown', () => {
  const [first] = render(hold(1e15));
  expect(first.time).toBe(0);
  expect(() => [...render(effect(100, (time) => ({ [time === 50 ? 0 : 1]: 1 })))]).toThrow('Channel 0');
});

test('a plot draws each channel at its own scale, marks end states, and keeps labels as text', () => {
  const svg = plotSvg(render(tween({ 1: 255, '2+3': 32767.5 }, 100), { fps: 20 }), {
    channels: { '<b>&': 1, pan: '2+3' },
    width: 224,
  });
  expect(svg.match(/d="M100 \d+V\d+H[^"]*"/g)).toEqual([
    'd="M100 62V62H150V38H200V14"',
    'd="M100 124V124H150V112H200V100"',
  ]);
  expect(svg.match(/<circle[^>]*>/g)).toEqual([
    '<circle cx="200" cy="14" r="2.5"/>',
    '<circle cx="200" cy="100" r="2.5"/>',
  ]);
  expect(svg).toContain('>&#60;b&#62;&#38;</text>');
});

test('a plot makes room for a long label, and squeezes one that would take over half its width', () => {
  const labelOf = (label: string) =>
    /<text x="(\d+)"([^>]*"end"[^>]*)>/.exec(plotSvg([], { channels: { [label]: 1 } }))!;
  const [wash, wide] = [labelOf('Front wash stage left'), labelOf('舞台'.repeat(40))];
  // It takes nearly this much in DejaVu Sans, a wide font.
  expect(Number(wash[1])).toBeGreaterThan(130);
  expect(wash[2]).not.toContain('textLength');
  expect([wide[1], wide[2]]).toEqual(['388', expect.stringContaining('textLength="388"')]);
});

test('a plot of a long show stays small, and loses no flash', () => {
  const svg = plotSvg(render(sequence(hold(600_000), flash(), hold(600_000))), { channels: [1] });
  expect([svg.length < 30_000, svg.includes('V14V62')]).toEqual([true, true]);
});
