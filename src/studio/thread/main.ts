// The thread of one save of a show. It is thrown away whole, with any timer, port or module that the show has made.
import { basename } from 'node:path';
import { parentPort } from 'node:worker_threads';
import { toError } from '../../core/check.js';
import { pixelWiringOf } from '../../fixtures/pixels/wiring-of.js';
// Loaded now, so that a spare thread is ready before the save comes.
import '../../index.js';
import { sceneOf } from '../../preview/scene.js';
import { createShow, type Show } from '../../preview/show.js';
import { Performer } from './performer.js';
import { renderShow } from './render-show.js';
import type { RenderProgress, Reply, Request, Requests } from './requests.js';
import { importShow, type ShowFile } from './show-file.js';

// The line of the show that threw may lie beneath many calls of RxJS.
Error.stackTraceLimit = 200;

const reply = (message: Reply): void => parentPort!.postMessage(message);
let show: ShowFile;
let performer: Performer;
let view: Show;
let rendering: Iterator<RenderProgress, RenderProgress> | undefined;

const requests: Requests = {
  ready() {},
  async load(code, file) {
    show = await importShow(code, file);
    performer = new Performer(show, { onBatch: (batch) => reply({ batch }), onError: fail });
    view = createShow(sceneOf(basename(file), [], show.rig), show.rig?.fixtures ?? []);
    return { outline: show.outline, scene: view.scene, pixels: pixelWiringOf(show.rig), audio: show.audio };
  },
  move: (moves) => performer.move(moves),
  lights(universes) {
    view.write(universes, false);
    return view.read().lights;
  },
  render: (job) => (rendering ??= renderShow(show, job)).next().value,
};

function fail(thrown: unknown): void {
  const stacks: string[] = [];
  for (let error = thrown; error instanceof Error && stacks.length < 10; error = error.cause) {
    stacks.unshift(error.stack ?? '');
  }
  reply({ failure: { message: String(toError(thrown).message), stack: stacks.join('\n') } });
}

process.on('uncaughtException', fail);
parentPort!.on('message', ({ name, args }: Request) => {
  const answer = (requests[name] as (...given: typeof args) => unknown)(...args);
  if (answer instanceof Promise) answer.then((loaded: unknown) => reply({ answer: loaded }), fail);
  else reply({ answer });
});
