import { afterAll } from '@jest/globals';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

/** Gives new folders, far from any node_modules, that are removed after the tests. `save` returns the file's path. */
export function showFolders() {
  const root = mkdtempSync(join(tmpdir(), 'rx-dmx shows é-'));
  afterAll(() => rmSync(root, { recursive: true }));
  return () => {
    const folder = mkdtempSync(join(root, 'show-'));
    function save(name: string, content: string | Uint8Array) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), content);
      return join(folder, name);
    }
    return { folder, save };
  };
}

/** A show of a minute: channels 1 and 2 tell the position in milliseconds, and channel 3 tells the save. */
export const clockShow = (mark: number | string, before = '') => `import { effect, timeline } from 'rx-dmx';
${before}
const levels = (time: number) => ({ '1+2': time, 3: ${mark} });
export default timeline([{ name: 'all', play: effect(60_000, levels) }]);
`;

/** The levels of each ArtDmx packet of a universe, counted from 1. Index 0 is channel 1. */
export function levelsIn(packets: readonly Buffer[], universe = 1) {
  const isWanted = (packet: Buffer) => packet.readUInt16LE(8) === 0x5000 && packet.readUInt16LE(14) === universe - 1;
  return packets.filter(isWanted).map((packet) => packet.subarray(18));
}
