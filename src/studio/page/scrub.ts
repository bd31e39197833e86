import { byId } from '../../preview/page/dom.js';
import type { Section } from '../motion.js';
import { isMoving, loopOver, partAt, seek, snap } from './actions.js';
import { send } from './link.js';
import { pointedAt } from './ruler.js';
import { panBy, showLength, zoomBy } from './zoom.js';

/** The section that is being dragged out. */
export const draft: { section?: Section } = {};

/** Dragging scrubs, or with Shift marks a section to loop. A double click loops an entry, and the wheel zooms. */
export function listenToRuler(): void {
  const ruler = byId('ruler');
  let drag: { from?: number; wasMoving?: boolean } | undefined;

  function follow(event: PointerEvent): void {
    if (!drag) return;
    const time = Math.min(pointedAt(event).time, showLength());
    if (drag.from === undefined) return seek(time);
    draft.section = { start: Math.min(drag.from, snap(time)), end: Math.max(drag.from, snap(time)) };
  }

  function letGo(): void {
    if (draft.section) loopOver(draft.section);
    if (drag?.wasMoving) send({ type: 'play' });
    drag = draft.section = undefined;
  }

  ruler.onpointerdown = (event) => {
    if (event.button !== 0 || drag) return;
    ruler.setPointerCapture(event.pointerId);
    drag = event.shiftKey ? { from: snap(pointedAt(event).time) } : { wasMoving: isMoving() };
    // The light stays under the finger for as long as that is down.
    if (drag.wasMoving) send({ type: 'pause' });
    follow(event);
  };
  ruler.onpointermove = follow;
  ruler.onpointerup = ruler.onpointercancel = letGo;
  ruler.ondblclick = (event) => {
    const { time, entry } = pointedAt(event);
    loopOver(entry ? { start: entry.start, end: entry.end ?? showLength() } : partAt(time));
  };
  ruler.onwheel = (event) => {
    event.preventDefault();
    const sideways = event.shiftKey ? event.deltaX + event.deltaY : event.deltaX;
    if (event.shiftKey || Math.abs(sideways) > Math.abs(event.deltaY)) panBy(sideways / ruler.clientWidth);
    else zoomBy(2 ** (-event.deltaY / 300), pointedAt(event).time);
  };
}
