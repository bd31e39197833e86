import { ALL_CARDS, LOOPBACK, networkCards } from '../io/network-cards.js';
import { packageFile } from '../io/package-file.js';
import { previewFile, serveFile } from '../preview/files.js';
import { siteServer } from '../preview/server.js';
import type { Show } from '../preview/show.js';
import { serveViewer } from '../preview/viewer.js';
import { Controls } from './controls.js';
import { guardOf } from './guard.js';
import type { Session } from './session.js';
import { serveSong } from './song.js';

const BUILT = packageFile('dist/');
const FILE = /^\/studio\/(page\/[a-z-]+\.(css|js)|motion\.js)$/;
/** Each of 16 pages has one for the levels and one for the controls. */
const MAX_SOCKETS = 32;

export interface StudioServer {
  /** The page's address on each network card that it listens on, with any token. */
  readonly urls: readonly string[];
  close(): Promise<void>;
}

/** Serves the studio's page, the song, the levels and the controls. */
export async function studioServer(port: number, card: string, session: Session, view: Show): Promise<StudioServer> {
  const guard = guardOf(card);
  const controls = new Controls(session);
  const server = await siteServer(port, card, {
    name: 'studio',
    maxSockets: MAX_SOCKETS,
    refusal: (request) => guard.refusal(request),
    serve(request, response) {
      const cookie = guard.cookie(request);
      if (cookie) response.setHeader('set-cookie', cookie);
      response.setHeader('cross-origin-resource-policy', 'same-origin').setHeader('referrer-policy', 'same-origin');
      const isSong = request.method === 'GET' && pathOf(request.url) === '/audio';
      return isSong ? serveSong(controls.audio, response) : serveFile(request, response, studioFile);
    },
    connect: (socket, { url }) => (pathOf(url) === '/controls' ? controls.serve(socket) : serveViewer(socket, view)),
  });
  const hosts = card === ALL_CARDS ? new Set([LOOPBACK, ...networkCards().map(({ address }) => address)]) : [card];
  const query = guard.token ? `?token=${guard.token}` : '';
  return { urls: [...hosts].map((host) => `http://${host}:${server.port}/${query}`), close: () => server.close() };
}

function pathOf(url = '/'): string {
  return url.split('?')[0];
}

function studioFile(path: string): URL | undefined {
  if (path === '/') return new URL('studio/page/index.html', BUILT);
  if (path.startsWith('/preview/')) return previewFile(path.slice('/preview'.length));
  return FILE.test(path) ? new URL(`.${path}`, BUILT) : undefined;
}
