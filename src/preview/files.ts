import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname } from 'node:path';
import { packageFile } from '../io/package-file.js';

const BUILT = packageFile('dist/preview/');
const FILE = /^\/(page\/[a-z-]+|messages)\.(html|css|js)$/;
const TYPES: Record<string, string> = { '.html': 'text/html', '.css': 'text/css', '.js': 'text/javascript' };
export const HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

/** The file of the page that a path stands for, if any. */
export function previewFile(path: string): URL | undefined {
  const [file] = FILE.exec(path === '/' ? '/page/index.html' : path) ?? [];
  return file === undefined ? undefined : new URL(`.${file}`, BUILT);
}

/** Answers with a file of a page, and with no other. */
export async function serveFile(
  { method, url = '/' }: IncomingMessage,
  response: ServerResponse,
  fileAt = previewFile,
): Promise<void> {
  if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
  const file = fileAt(url.split('?')[0]);
  const body = file && (await readFile(file).catch(() => undefined));
  if (!body) return void response.writeHead(404, HEADERS).end();
  response.writeHead(200, { ...HEADERS, 'content-type': `${TYPES[extname(file.pathname)]}; charset=utf-8` }).end(body);
}
