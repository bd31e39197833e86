const TOKEN = /\/{2,}|\[[^[\]/]*\]|\{[^{}/]*\}|[^]/g;

/** Whether an OSC pattern matches an address. It tracks every possible place at once, so it never backtracks. */
export function matchesOscPattern(pattern: string, address: string): boolean {
  let places = new Set([0]);
  for (const [token] of pattern.matchAll(TOKEN)) {
    const next = new Set<number>();
    const words = token.length > 1 && token[0] === '{' ? token.slice(1, -1).split(',') : undefined;
    for (let at of places) {
      if (token === '*') {
        while (!next.has(at)) {
          next.add(at);
          if (at < address.length && address[at] !== '/') at++;
        }
      } else if (token.startsWith('//')) {
        // Any number of levels, from none: the rest may begin after any later slash.
        if (address[at] !== '/' || next.has(at + 1)) continue;
        for (; at < address.length; at++) if (address[at] === '/') next.add(at + 1);
      } else if (words) {
        for (const word of words) if (address.startsWith(word, at)) next.add(at + word.length);
      } else if (at < address.length && accepts(token, address[at])) next.add(at + 1);
    }
    if (next.size === 0) return false;
    places = next;
  }
  return places.has(address.length);
}

function accepts(token: string, character: string): boolean {
  if (token.length === 1) return token === '?' ? character !== '/' : token === character;
  const isNegated = token[1] === '!';
  const list = token.slice(isNegated ? 2 : 1, -1);
  let isListed = false;
  for (let i = 0; i < list.length; i++) {
    const first = list[i];
    if (list[i + 1] === '-' && i + 2 < list.length) i += 2;
    isListed ||= character >= first && character <= list[i];
  }
  return character !== '/' && isListed !== isNegated;
}
