import type { Scene, Update } from '../../preview/messages.js';
import { byId } from '../../preview/page/dom.js';
import { universes } from '../../preview/page/levels.js';
import { setMatrices } from '../../preview/page/matrices.js';
import { isLive, onNews } from './desk-link.js';
import { fixturePainter, PAUSE, pixelPainter } from './desk-picture.js';

/** As in desk-page.css. A phone has no room for the stage, and is spared its traffic. */
const HAS_ROOM = matchMedia('(min-width: 861px) and (min-height: 561px)');

/** Draws the rig as the preview does, while there is room for it. */
export function showStage(): void {
  let socket: WebSocket | undefined;
  let scene: Scene | undefined;
  let latest: Update | undefined;
  const paintFixtures = fixturePainter(byId('stage'));
  const paintPixels = pixelPainter();

  function refresh(): void {
    if (!scene || !latest) return;
    paintFixtures(scene.fixtures, latest.lights);
    if (scene.matrices.length > 0) paintPixels();
  }

  function receive(update: Update): void {
    latest = update;
    if (update.scene) {
      scene = update.scene;
      byId('rig').hidden = scene.fixtures.length + scene.matrices.length === 0;
      byId('stage').hidden = scene.fixtures.length === 0;
      universes.clear();
      setMatrices(scene.matrices);
    }
    if (scene?.matrices.length === 0) return;
    for (const [universe, base64] of update.universes) {
      const text = atob(base64);
      const bytes = new Uint8Array(512);
      for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
      universes.set(universe, bytes);
    }
  }

  function connect(): WebSocket {
    const own = new WebSocket(`ws://${location.host}/`);
    own.onmessage = ({ data }: MessageEvent<string>) => {
      receive(JSON.parse(data) as Update);
      requestAnimationFrame(() => {
        refresh();
        // The server sends the next update when it is asked.
        setTimeout(() => own.readyState === WebSocket.OPEN && own.send(''), PAUSE);
      });
    };
    return own;
  }

  new ResizeObserver(refresh).observe(byId('rig'));
  onNews(() => {
    if (!isLive() || !HAS_ROOM.matches) {
      socket?.close();
      socket = undefined;
    } else if (!socket || socket.readyState === WebSocket.CLOSED) socket = connect();
  });
}
