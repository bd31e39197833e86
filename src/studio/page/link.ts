import type { PageMessage, ServerMessage, StudioState } from '../messages.js';
import { progressAt } from '../motion.js';

const RETRY = 500;
const PING_EVERY = 1000;
const PINGS_KEPT = 10;

interface Link {
  state?: StudioState;
  /** How far the server's clock is ahead of the page's. */
  ahead: number;
  /** The position of a seek that the server has yet to answer. */
  sought?: number;
}

export const link: Link = { ahead: 0 };

let socket: WebSocket | undefined;
let pings: { trip: number; ahead: number }[] = [];

export function send(message: PageMessage): void {
  if (socket?.readyState === WebSocket.OPEN) socket.send(JSON.stringify(message));
}

/** The position at this instant, in milliseconds. */
export function position(): number {
  return link.sought ?? (link.state ? progressAt(link.state.motion, performance.now() + link.ahead).position : 0);
}

/** Stays connected. `onChange` is called once the server's clock is known, and with no state when the link is lost. */
export function connect(onChange: () => void): void {
  let state: StudioState | undefined;
  const ping = (): void => send({ type: 'ping', time: performance.now() });
  const pinging = setInterval(ping, PING_EVERY);
  pings = [];
  socket = new WebSocket(`ws://${location.host}/controls`);
  socket.onopen = ping;
  socket.onmessage = ({ data }: MessageEvent<string>) => {
    const message = JSON.parse(data) as ServerMessage;
    if ('state' in message) state = message.state;
    else if (notePong(message.pong, message.time) < PINGS_KEPT) ping();
    if (pings.length === 0 || state === link.state) return;
    link.state = state;
    link.sought = undefined;
    onChange();
  };
  socket.onclose = () => {
    clearInterval(pinging);
    link.state = undefined;
    onChange();
    setTimeout(connect, RETRY, onChange);
  };
}

/** The quickest round trip tells the server's time best. Returns how many there are to choose from. */
function notePong(sent: number, time: number): number {
  const trip = performance.now() - sent;
  pings = [...pings, { trip, ahead: time - sent - trip / 2 }].slice(-PINGS_KEPT);
  link.ahead = pings.reduce((best, ping) => (ping.trip < best.trip ? ping : best)).ahead;
  return pings.length;
}
