import type { PageMessage } from './messages.js';

/** No position or song is longer: a week. */
const MAX_TIME = 7 * 86_400_000;

/** What a page has sent, or `undefined` if no page of ours would send it. */
export function readMessage(text: string): PageMessage | undefined {
  try {
    const message = JSON.parse(text) as PageMessage;
    return isValid(message) ? message : undefined;
  } catch {
    return undefined;
  }
}

function isValid(message: PageMessage): boolean {
  const isTime = (time: number): boolean => Number.isFinite(time) && time >= 0 && time <= MAX_TIME;
  switch (message.type) {
    case 'play':
    case 'pause':
      return true;
    case 'seek':
      return isTime(message.position);
    case 'loop': {
      const { start, end } = message.section === undefined ? { start: 0, end: 1 } : message.section;
      return typeof message.isLooping === 'boolean' && isTime(start) && isTime(end) && start < end;
    }
    case 'song':
      return isTime(message.duration);
    case 'heard':
      return Number.isFinite(message.at);
    case 'sound':
      return typeof message.isOn === 'boolean';
    default:
      return message.type === 'ping' && Number.isFinite(message.time);
  }
}
