// Law 1: once all is still, the wire shows the stream's last frame.
import fc from 'fast-check';
import { device, maybe, shows } from './shows/generators.js';
import { bytesOf, differences, play } from './shows/wire.js';

/** A frame of these holds only the channels of one look, shot or merged stream, and so cannot speak for the wire. */
const isPiecemeal = ({ kind, of }) =>
  kind === 'late' ? isPiecemeal(of) : ['looks', 'trigger', 'merge'].includes(kind);

export const lastFrame = {
  cases: fc.record({ show: shows(), device: maybe(device) }),
  judge({ show, device }) {
    const stream = isPiecemeal(show.stream) ? { kind: 'mix', layers: [{ source: show.stream }] } : show.stream;
    const wire = play({ ...show, stream }, { device });
    return { wire, faults: differences('on the wire', wire.end, bytesOf(wire.last)) };
  },
};
