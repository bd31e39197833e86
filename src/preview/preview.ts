import { isObservable, type Observable } from 'rxjs';
import type { Address } from '../core/levels/address.js';
import { check, checkInteger, checkListener, toError } from '../core/check.js';
import type { Driver, Pacing } from '../drivers/driver.js';
import { readPacing } from '../drivers/pacing.js';
import { ALL_CARDS, checkListeningCard, LOOPBACK } from '../io/network-cards.js';
import { reopenable } from '../io/reopenable.js';
import type { Rig } from '../fixtures/patch.js';
import type { Scene } from './messages.js';
import { sceneOf } from './scene.js';
import type { PreviewServer } from './server.js';
import { createShow, MAKE_SHOW, type Show } from './show.js';

/** Where `preview` listens, and what it shows. */
export interface PreviewOptions extends Pacing {
  /** The TCP port; 0 picks a free one, and keeps it across reopenings. Default 8080. */
  readonly port?: number;
  /** The IPv4 address to listen on; '0.0.0.0' for every network card. Default '127.0.0.1'. */
  readonly interface?: string;
  /** The lights to draw on a stage. */
  readonly rig?: Rig;
  /** The channels plotted at first, up to 12. Default `['1-4']`. */
  readonly channels?: readonly Address[];
  /** The heading of the page. Default `'Preview'`. */
  readonly title?: string;
  /** Gets the address of the page each time the driver opens. */
  readonly onListening?: (url: string) => void;
  /** Lines of status to show, such as who is sending. */
  readonly statusLines?: Observable<readonly string[]>;
  /** @internal */
  readonly [MAKE_SHOW]?: (scene: Scene) => Show;
}

const OPTIONS = ['port', 'interface', 'rig', 'channels', 'title', 'onListening', 'statusLines'];

/**
 * Serves a read-only page that shows the levels, the rig and a plot, by default at most 60 times a second.
 *
 * @example
 * writeTo(preview({ rig, onListening: console.log }));
 */
export function preview(options: PreviewOptions = {}): Driver {
  const pacing = readPacing('preview', options, OPTIONS, { maxFps: 60 });
  const { interface: card = LOOPBACK, rig, channels = ['1-4'], title = 'Preview', onListening, statusLines } = options;
  let { port = 8080 } = options;
  checkInteger('port of preview', port, 0, 65_535);
  checkListeningCard(card);
  check(rig === undefined || Array.isArray(rig?.entries), 'rig of preview', rig, 'what patch() returns');
  check(Array.isArray(channels), 'channels of preview', channels, "an array of addresses, such as [1, '2/1-3']");
  check(typeof title === 'string', 'title of preview', title, 'a string');
  checkListener('onListening of preview', onListening);
  check(
    !statusLines || isObservable(statusLines),
    'statusLines of preview',
    statusLines,
    'an Observable of lists of lines',
  );

  const scene = sceneOf(title, channels, rig);
  const show = options[MAKE_SHOW]?.(scene) ?? createShow(scene, rig?.fixtures ?? []);
  const server = reopenable(start);

  async function start(): Promise<PreviewServer> {
    const { previewServer } = await import('./server.js');
    const opened = await previewServer(port, card, show);
    port = opened.port;
    const following = statusLines?.subscribe({
      next: show.setStatusLines,
      error: (error) => show.setStatusLines([toError(error).message]),
    });
    return {
      port,
      close() {
        following?.unsubscribe();
        return opened.close();
      },
    };
  }

  return {
    name: port === 0 ? `Preview on ${card}` : `Preview on ${card}:${port}`,
    ...pacing,
    async open() {
      await server.open();
      onListening?.(`http://${card === ALL_CARDS ? LOOPBACK : card}:${port}/`);
    },
    write: (universes, info) => show.write(universes, info?.hasEndState ?? false),
    close: server.close,
  };
}
