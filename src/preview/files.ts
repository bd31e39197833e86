import { readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';

/** The built page, whether this file runs from src or from dist. */
const BUILT = new URL('../../dist/preview/', import.meta.url);
const FILE = /^\/(page\/[a-z-]+|messages)\.(html|css|js)$/;
const TYPES: Record<string, string> = { html: 'text/html', css: 'text/css', js: 'text/javascript' };
const HEADERS = {
  'content-security-policy':
    "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; " +
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-store',
};

/** Answers with a file of the page, and with no other. */
export async function serveFile({ method, url = '/' }: IncomingMessage, response: ServerResponse): Promise<void> {
  if (method !== 'GET' && method !== 'HEAD') return void response.writeHead(405, { allow: 'GET, HEAD' }).end();
  const [path] = url.split('?');
  const [file, , extension] = FILE.exec(path === '/' ? '/page/index.html' : path) ?? [];
  const body = file && (await readFile(new URL(`.${file}`, BUILT)).catch(() => undefined));
  if (body) response.writeHead(200, { ...HEADERS, 'content-type': `${TYPES[extension]}; charset=utf-8` }).end(body);
  else response.writeHead(404, HEADERS).end();
}
