import { fork, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Receiver, ReceiverReport, SenderReport } from './protocol.js';

export interface Measurement extends SenderReport, ReceiverReport {
  /** The share of one core. */
  readonly load: number;
  readonly microsPerPacket: number;
  /** The share of one core that the host of a virtual machine gave to others meanwhile. */
  readonly stolen: number;
}

/** How long a run warms up and is then measured, in seconds, and what receives it. */
export interface Spell {
  readonly warmUp?: number;
  readonly seconds?: number;
  readonly receiver?: Receiver;
}

/** Runs `file.export` of ./senders in a fresh process, against a receiver in another. */
export async function measure(
  sender: string,
  size: number,
  { warmUp = 1.5, seconds = 3, receiver = 'counting' }: Spell = {},
): Promise<Measurement> {
  const receiving = start('receiver', receiver, String(size));
  const sending = start('sender', ...sender.split('.'), String(await answer(receiving)), String(size));
  try {
    await answer(sending);
    await sleep(warmUp * 1000);
    // The receiver is asked second, so that both count the same bursts.
    const mark = async (): Promise<SenderReport & ReceiverReport> => ({
      ...(await ask<SenderReport>(sending)),
      ...(await ask<ReceiverReport>(receiving)),
    });
    await mark();
    const stolenBefore = stolenSeconds();
    await sleep(seconds * 1000);
    const report = await mark();
    return {
      ...report,
      stolen: (stolenSeconds() - stolenBefore) / report.seconds,
      load: report.cpuSeconds / report.seconds,
      microsPerPacket: (report.cpuSeconds * 1e6) / (report.packets + report.overflowed),
    };
  } finally {
    await Promise.all([sending, receiving].map((child) => child.kill() && once(child, 'exit')));
  }
}

export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];
}

/** Only Linux tells, in hundredths of a second. */
function stolenSeconds(): number {
  return existsSync('/proc/stat') ? Number(readFileSync('/proc/stat', 'latin1').split(/\s+/)[8]) / 100 : 0;
}

function start(script: string, ...args: string[]): ChildProcess {
  return fork(new URL(`${script}.js`, import.meta.url), args);
}

function answer<T>(child: ChildProcess): Promise<T> {
  return new Promise((resolve, reject) => {
    const onExit = (): void => reject(new Error(`${child.spawnargs.join(' ')} ended early.`));
    child.once('exit', onExit).once('message', (message) => {
      child.off('exit', onExit);
      resolve(message as T);
    });
  });
}

function ask<T>(child: ChildProcess): Promise<T> {
  child.send('mark');
  return answer(child);
}
