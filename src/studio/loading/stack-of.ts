import type { Worker } from 'node:worker_threads';

/** A thread that is stuck in the system, not in JavaScript, never answers. */
const PATIENCE = 500;

/** Where a thread is at this instant, as a stack trace. Node's inspector can ask even one that is in an endless loop. */
export async function stackOf({ threadId }: Worker): Promise<string> {
  const inspector = await import('node:inspector').catch(() => undefined);
  if (!inspector) return '';
  const session = new inspector.Session();
  session.connect();
  const stack = await new Promise<string>((resolve) => {
    setTimeout(resolve, PATIENCE, '');
    session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
      if (!workerInfo.title.startsWith(`[worker ${threadId}]`)) return;
      const message = JSON.stringify({
        id: 1,
        method: 'Runtime.evaluate',
        params: { expression: 'new Error().stack' },
      });
      session.post('NodeWorker.sendMessageToWorker', { sessionId, message });
    });
    session.on('NodeWorker.receivedMessageFromWorker', ({ params }) => resolve(params.message));
    session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
  });
  session.disconnect();
  return stack;
}
