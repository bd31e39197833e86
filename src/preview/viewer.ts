import type { WebSocket } from 'ws';
import type { Slot } from '../core/levels/address.js';
import { MAX_PLOTTED, type Sample, type Scene, type Update } from './messages.js';
import type { Show } from './show.js';

/** Ten seconds of writes: what the plot shows. */
const MAX_SAMPLES = 600;

/**
 * Keeps one browser up to date, with one update under way at most. Looks that come meanwhile are dropped, but their
 * plotted channels are kept, so that a flash still shows in the plot. Returns a function that sends the last look
 * and hangs up.
 */
export function serveViewer(socket: WebSocket, show: Show): () => void {
  const stale = new Set<number>();
  let sentScene: Scene | undefined;
  let plotted = show.scene.plotted;
  let samples: Sample[] = [];
  let isAwaited = false;
  let hasNews = false;
  let sending: NodeJS.Immediate | undefined;

  function sample(hasEndState: boolean): void {
    const levels = plotted.map((slot) => [slot, show.byteAt(slot)] as const);
    if (samples.push({ time: performance.now(), hasEndState, levels }) > MAX_SAMPLES) samples.shift();
  }

  function send(): void {
    // A page starts afresh with each scene.
    const scene = show.scene === sentScene ? undefined : (sentScene = show.scene);
    if (scene) for (const universe of show.universes.keys()) stale.add(universe);
    const universes = [...stale].map((number) => [number, show.universes.get(number)!.toString('base64')] as const);
    const update: Update = { scene, time: performance.now(), universes, samples, ...show.read() };
    socket.send(JSON.stringify(update));
    stale.clear();
    samples = [];
    isAwaited = hasNews = false;
    sending = undefined;
  }

  // Encoding waits until the other drivers have had the frame.
  function sendSoon(): void {
    if (isAwaited && hasNews && socket.bufferedAmount === 0) sending ??= setImmediate(send);
  }

  const following = show.change$.subscribe(({ universes, hasEndState }) => {
    for (const universe of universes.keys()) stale.add(universe);
    sample(hasEndState);
    hasNews = true;
    sendSoon();
  });
  socket.on('message', (data: Buffer) => {
    const slots = readSlots(data.toString());
    if (!slots) return socket.terminate();
    plotted = slots;
    isAwaited = true;
    sendSoon();
  });
  socket.on('error', () => socket.terminate());
  socket.on('close', () => {
    following.unsubscribe();
    clearImmediate(sending);
  });
  sample(false);
  send();
  return () => {
    if (hasNews) send();
    socket.terminate();
  };
}

function readSlots(text: string): Slot[] | undefined {
  const slots = text === '' ? [] : text.split(',').map(Number);
  return slots.length <= MAX_PLOTTED && slots.every(Number.isSafeInteger) ? slots : undefined;
}
