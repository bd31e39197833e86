import { createReadStream, statSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { basename, extname } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { HEADERS } from '../preview/files.js';
import type { Song } from './messages.js';

const TYPES: Record<string, string | undefined> = {
  '.mp3': 'audio/mpeg',
  '.wav': 'audio/wav',
  '.ogg': 'audio/ogg',
  '.oga': 'audio/ogg',
  '.opus': 'audio/ogg',
  '.flac': 'audio/flac',
  '.m4a': 'audio/mp4',
  '.aac': 'audio/aac',
  '.webm': 'audio/webm',
};
/** A page holds the whole song in memory. */
const MAX_SIZE = 2 ** 30;

const typeOf = (path: string): string | undefined => TYPES[extname(path).toLowerCase()];

export function describeSong(path: string): Song {
  const name = basename(path);
  const refused = (problem: string): Song => ({ name, version: '', problem });
  if (!typeOf(path)) return refused(`${name} is not sound: use ${Object.keys(TYPES).join(', ')}.`);
  try {
    const stats = statSync(path);
    if (!stats.isFile() || stats.size > MAX_SIZE) return refused(`${name} is not a file of up to 1 GiB.`);
    return { name, version: `${stats.ino}-${stats.size}-${stats.mtimeMs}` };
  } catch {
    return refused(`${name} was not found: the path of audio counts from the show file.`);
  }
}

/** Answers with the song at `path`, and with nothing that is not sound. */
export async function serveSong(path: string | undefined, response: ServerResponse): Promise<void> {
  if (path === undefined || describeSong(path).problem) return void response.writeHead(404, HEADERS).end();
  response.writeHead(200, { ...HEADERS, 'content-type': typeOf(path) });
  // A page that leaves in the middle must not end the show.
  await pipeline(createReadStream(path), response).catch(() => {});
}
