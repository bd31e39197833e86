// The operator's page: the panel on the whole screen, with a picture of the stage where there is room.
import { byId } from '../../preview/page/dom.js';
import { setText } from './desk-dom.js';
import { desk, isLive, onNews } from './desk-link.js';
import { mountDesk } from './desk-panel.js';
import { showStage } from './desk-stage.js';
import { faultNote } from './desk-status.js';

/** A screen that has gone to sleep costs a cue. Browsers grant this on localhost, but not over plain HTTP. */
function stayAwake(): void {
  if (!document.hidden && 'wakeLock' in navigator) navigator.wakeLock.request().catch(() => {});
}

const root = byId('desk');
root.append(faultNote());
mountDesk(root, { isSpaceGo: true });
root.querySelector('.panel')!.append(byId('rig'));
showStage();
onNews(() => {
  setText(byId('title'), desk.title);
  setText(document.querySelector('title')!, `${isLive() ? '' : 'No connection · '}${desk.title} · rx-dmx desk`);
});
// Safari zooms on a pinch whatever the viewport says, and two fingers on two controls look like one.
document.addEventListener('gesturestart', (event) => event.preventDefault());
document.addEventListener('visibilitychange', stayAwake);
stayAwake();
