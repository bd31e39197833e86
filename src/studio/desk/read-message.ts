import type { DeskMessage } from './messages.js';

/** What an operator's page has sent, or `undefined` if no page of ours would send it. */
export function readDeskMessage(text: string): DeskMessage | undefined {
  try {
    const message = JSON.parse(text) as DeskMessage;
    return Number.isFinite(message.seen) && isValid(message) ? message : undefined;
  } catch {
    return undefined;
  }
}

function isValid(message: DeskMessage): boolean {
  switch (message.type) {
    case 'press':
    case 'lift':
    case 'set':
      return typeof message.name === 'string';
    case 'jump':
      return Number.isInteger(message.index);
    default:
      return message.type === 'out' || message.type === 'ping';
  }
}
