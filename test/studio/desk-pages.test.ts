import { EventEmitter } from 'node:events';
import { afterEach, beforeEach, expect, jest, test } from '@jest/globals';
import { BehaviorSubject } from 'rxjs';
import { button, defineDesk, slider } from 'rx-dmx';
import { DeskPages } from '../../src/studio/desk/serve.js';
import { night } from './fake-saves.js';

beforeEach(() => void jest.useFakeTimers());
afterEach(() => void jest.useRealTimers());

async function twoPages() {
  const cues = [10, 20, 30].map((level) => ({ levels: { 1: level } }));
  const played = await night({ desk: defineDesk({ cues, controls: { hit: button(), haze: slider() } }) });
  const server = new DeskPages(played.session, 'show.ts', new BehaviorSubject([]));
  const pages = [0, 1].map(() => {
    const known: Record<string, never> = {};
    const socket = Object.assign(new EventEmitter(), { send: (text) => Object.assign(known, JSON.parse(text)) });
    server.serve(socket as never);
    const sendText = (text: string) => socket.emit('message', Buffer.from(text));
    return { known, socket, sendText, send: (action) => sendText(JSON.stringify({ seen: known.time, ...action })) };
  });
  return { ...played, pages, isHeld: () => played.desk.valueOf(played.desk.control('hit')!) };
}

const GO = { type: 'press', name: 'go' };

test('two presses of GO at once are one go, from one page or from two, and both pages show it', async () => {
  const { pages, wait, levels } = await twoPages();
  for (const page of [pages[0], pages[0], pages[1]]) {
    page.send(GO);
    await wait(100);
  }
  expect([levels(1), pages[0].known.state]).toEqual([[10], pages[1].known.state]);
  expect(pages[1].known.state).toMatchObject({ live: { index: 0 }, next: 1 });
  await wait(150);
  pages[1].send(GO);
  await wait(20);
  expect(levels(1)).toEqual([20]);
});

test('a press that was held up on the network is dropped', async () => {
  const { pages, wait, desk } = await twoPages();
  const seen = pages[0].known.time;
  await wait(5000);
  pages[0].send({ ...GO, seen });
  expect(desk.log.live).toBeUndefined();
});

test('a button is let go when its page closes, or falls silent', async () => {
  const { pages, wait, isHeld } = await twoPages();
  pages[0].send({ type: 'press', name: 'hit' });
  for (let i = 0; i < 10; i++) {
    pages[0].send({ type: 'ping' });
    await wait(500);
  }
  expect(isHeld()).toBe(true);
  await wait(1500);
  expect(isHeld()).toBe(false);
  pages[1].send({ type: 'press', name: 'hit' });
  expect(isHeld()).toBe(true);
  pages[1].socket.emit('close');
  expect(isHeld()).toBe(false);
});

test('a bad message changes nothing, and the next good one is obeyed', async () => {
  const { pages, wait, desk, levels } = await twoPages();
  for (const text of ['', '{', 'null', '[]', '{"type":"press","name":"go"}']) pages[0].sendText(text);
  for (const value of [null, 'loud', {}, 7]) pages[0].send({ type: 'set', name: 'master', value });
  for (const index of [-1, 3, 0.5, 'out', 'length']) pages[0].send({ type: 'jump', index });
  for (const name of ['nothing', '__proto__', 'haze', 5]) pages[0].send({ type: 'press', name });
  expect(desk.settings).toEqual({ values: [], steps: [] });
  pages[0].send({ type: 'jump', index: 2 });
  await wait(20);
  expect(levels(1)).toEqual([30]);
});
