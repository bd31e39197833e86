import { CHANNELS } from '../../core/levels/address.js';
import type { RecordingWriter } from '../recording/recording.js';
import { formatFrame, HEADER } from './ola-show.js';

/** Writes each universe as it changes. `first` is the file's number for universe 1. */
export function showWriter(append: (text: string) => void, first: number): RecordingWriter {
  let writtenAt: number | undefined;
  return {
    write(position, changed) {
      let text = '';
      // A file begins with levels, so a show that begins with a wait gets dark ones. Else it would run ahead of its song.
      if (writtenAt === undefined && position > 0 && changed.length > 0) {
        text = `${HEADER}\n${formatFrame(changed[0].universe - 1 + first, new Uint8Array(CHANNELS))}`;
        writtenAt = 0;
      }
      for (const { universe, bytes } of changed) {
        text += `${writtenAt === undefined ? HEADER : position - writtenAt}\n${formatFrame(universe - 1 + first, bytes)}`;
        writtenAt = position;
      }
      if (text !== '') append(text);
    },
    end(position) {
      if (writtenAt === undefined) append(`${HEADER}\n`);
      // A last wait keeps the length of a show that ends on a hold.
      else if (position > writtenAt) append(`${position - writtenAt}\n`);
    },
  };
}
