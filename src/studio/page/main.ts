// The studio's deck. The stage, the levels and the plot above it are the preview's own page.
import { byId } from '../../preview/page/dom.js';
import { ACTIONS, KEYS } from './actions.js';
import { mountDesk } from './desk-panel.js';
import { connect, link, position } from './link.js';
import { showPosition, showState } from './panel.js';
import { drawRuler, setEntries } from './ruler.js';
import { draft, listenToRuler } from './scrub.js';
import { loadSong, tellLength } from './song.js';
import { keepSound, wakeSound } from './sound.js';
import { followPlayhead } from './zoom.js';

function update(): void {
  const { state } = link;
  if (state) {
    void loadSong(state.song, () => {
      wakeSound();
      update();
    });
    tellLength(state.motion.end);
    setEntries(state.outline?.entries ?? []);
    showState(state);
  }
  keepSound();
}

function draw(): void {
  requestAnimationFrame(draw);
  if (!link.state) return;
  const now = position();
  followPlayhead(now);
  showPosition(now);
  drawRuler(now, draft.section ?? link.state.section, link.state.isLooping || draft.section !== undefined);
}

function onKey(event: KeyboardEvent): void {
  const action = KEYS[event.key.toLowerCase()];
  // Many keyboards need AltGr, which counts as both Control and Alt, for a bracket.
  const isShortcut = event.metaKey || (event.ctrlKey !== event.altKey && !'[]'.includes(event.key));
  if (!action || isShortcut) return;
  event.preventDefault();
  if (!event.repeat || event.key.startsWith('Arrow')) action(event);
}

for (const [id, action] of Object.entries(ACTIONS)) byId(id).onclick = action;
for (const gesture of ['click', 'keydown']) addEventListener(gesture, wakeSound, true);
addEventListener('keydown', onKey);
listenToRuler();
mountDesk(byId('desk'), { isSpaceGo: false });
// A hidden page draws nothing, but its song plays on.
setInterval(keepSound, 100);
connect(update);
draw();
