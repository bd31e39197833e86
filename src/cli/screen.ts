import { printable } from '../core/check.js';
import type { TerminalOptions } from '../index.js';

const { stdout, stderr } = process;
const isLive = stderr.isTTY && process.env.TERM !== 'dumb';
const ERASE_BELOW = '\r\x1b[J';

/** On a terminal the status stands below the cursor, so whatever is drawn next takes its place and pushes it down. */
let status: readonly string[] = [];

/** Writes a line to stderr that stays. */
export function say(line: string): void {
  stderr.write(`${status.length > 0 && isLive ? ERASE_BELOW : ''}${printable(line)}\n`);
  drawStatus();
}

/** An error of a user's show may have several lines, and `say` would mark each break as a bad character. */
export function oneLine(text: string): string {
  return text.replace(/\s*\n\s*/g, ' ');
}

/** Shows these lines on stderr in place of the last ones. A pipe or a file gets the lines that changed. */
export function showStatus(lines: readonly string[]): void {
  const before = status;
  status = lines.map(printable);
  if (isLive) return drawStatus();
  for (const line of status) if (!before.includes(line)) stderr.write(`${line}\n`);
}

/** Leaves the last status on the screen, with the cursor below it. */
export function keepStatus(): void {
  if (isLive && status.length > 0) stderr.write(`${ERASE_BELOW}${status.join('\n')}\n`);
  status = [];
}

/** The standard output, less the rows that the status takes. */
export const aboveStatus: TerminalOptions['stream'] = {
  isTTY: stdout.isTTY,
  get columns() {
    return stdout.columns;
  },
  get rows() {
    return stdout.rows && Math.max(2, stdout.rows - statusRows().length);
  },
  write(text, done) {
    stdout.write(text, done);
    if (stdout.isTTY) drawStatus();
  },
  on: (event, listener) => stdout.on(event, listener),
  off: (event, listener) => stdout.off(event, listener),
};

function drawStatus(): void {
  const rows = statusRows();
  if (rows.length > 0) stderr.write(`${ERASE_BELOW}${rows.join('\n')}\n\x1b[${rows.length}A`);
}

/** Cut to half the window, with wrapping off: a line that wraps or scrolls away cannot be drawn over. */
function statusRows(): string[] {
  return isLive ? status.slice(0, (stderr.rows || 24) / 2).map((line) => `\x1b[?7l${line}\x1b[?7h`) : [];
}
