import { SILENCE, type DeskAction, type DeskNews, type DeskOutline, type DeskState } from '../desk/messages.js';

const RETRY = 250;
/** After many failures a browser holds a new socket back for up to five seconds. */
const OPENING = 6000;

interface DeskLink {
  /** `refused`: a command answers, but it was started again and has another token. */
  status: 'connecting' | 'live' | 'lost' | 'refused';
  title: string;
  outline: DeskOutline;
  state: DeskState;
}

/** The last that the command has said. It stays when the link is lost, so the page keeps its shape. */
export const desk: DeskLink = {
  status: 'connecting',
  title: '',
  outline: { controls: [], cues: [] },
  state: { values: [], outputs: [], isRunning: false },
};

const listeners: (() => void)[] = [];
let socket: WebSocket | undefined;
/** The time of the last news, on the command's clock and on the page's. */
let [seen, heardAt] = [0, 0];

export const isLive = (): boolean => desk.status === 'live';

/** The time on the command's clock, in milliseconds. It stands still while the link is lost. */
export function commandTime(): number {
  return isLive() ? seen + performance.now() - heardAt : seen;
}

/** Calls back after each news, and when the link is lost. */
export function onNews(listener: () => void): void {
  listeners.push(listener);
}

/** Sends now or never: a go that was kept for later would start a cue that nobody expects. */
export function act(action: DeskAction): void {
  if (isLive()) socket?.send(JSON.stringify({ ...action, seen }));
}

/** Stays connected. */
export function connectDesk(): void {
  const own = (socket = new WebSocket(`ws://${location.host}/desk`));
  let watchdog = setTimeout(lose, OPENING);

  function lose(): void {
    clearTimeout(watchdog);
    // A command that hangs never answers the close, so the page does not wait for that.
    own.onmessage = own.onclose = null;
    own.close();
    tell('lost');
    setTimeout(() => void knock(), RETRY);
  }

  own.onclose = lose;
  own.onmessage = ({ data }: MessageEvent<string>) => {
    const { time, ...changed } = JSON.parse(data) as DeskNews;
    seen = time;
    heardAt = performance.now();
    clearTimeout(watchdog);
    watchdog = setTimeout(lose, SILENCE);
    Object.assign(desk, changed);
    // The timers of a hidden page are slowed down, but its messages are not.
    own.send(JSON.stringify({ type: 'ping', seen }));
    tell('live');
  };
}

/** Asks for the page until the command is back. Unlike a socket, a request tells why it failed and is never held back. */
async function knock(): Promise<void> {
  const answer = await fetch('/desk', { method: 'HEAD', signal: AbortSignal.timeout(SILENCE) }).catch(() => undefined);
  if (answer?.ok) return connectDesk();
  tell(answer?.status === 403 ? 'refused' : 'lost');
  setTimeout(() => void knock(), RETRY);
}

function tell(status: DeskLink['status']): void {
  desk.status = status;
  for (const listener of listeners) listener();
}
