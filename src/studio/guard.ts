import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

/** The studio moves real lights, so it asks more of a request than the preview does. */
export interface Guard {
  /** What the printed address carries. There is none on loopback. */
  readonly token?: string;
  refusal(request: IncomingMessage): string | undefined;
  /** Carries the token from the printed address to the page's own requests. */
  cookie(request: IncomingMessage): string | undefined;
}

/** `card` is the address that the studio listens on. */
export function guardOf(card: string): Guard {
  const token = card.startsWith('127.') ? undefined : randomBytes(16).toString('base64url');
  // A browser shares cookies between the ports of a host, and two studios must not overwrite each other's.
  const nameFor = ({ socket }: IncomingMessage): string => `rx-dmx-${socket.localPort}`;

  function hasToken(request: IncomingMessage, wanted: string): boolean {
    const inQuery = new URLSearchParams(request.url?.split('?')[1]).get('token');
    const inCookie = new URLSearchParams(request.headers.cookie?.replace(/; */g, '&')).get(nameFor(request));
    return [inQuery, inCookie].some((given) => given !== null && timingSafeEqual(digest(given), digest(wanted)));
  }

  return {
    token,
    refusal(request) {
      if (isFromAnotherSite(request)) return "The studio does not answer other sites' pages.";
      return token && !hasToken(request, token)
        ? 'Open the address that the studio printed, with its token.'
        : undefined;
    },
    cookie: (request) => token && `${nameFor(request)}=${token}; Path=/; HttpOnly; SameSite=Strict`,
  };
}

/** A script or a sound that another page embeds is fetched with no `Origin`. A link to the studio is welcome. */
function isFromAnotherSite({ headers, url = '' }: IncomingMessage): boolean {
  const { 'sec-fetch-site': site = 'none', 'sec-fetch-dest': use } = headers;
  return (
    site !== 'none' && site !== 'same-origin' && !(use === 'document' && ['/', '/desk'].includes(url.split('?')[0]))
  );
}

function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
