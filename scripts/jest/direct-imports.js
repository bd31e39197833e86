// Jest loads all that a test imports afresh for each file. So a name from 'rx-dmx' is taken from the file that declares
// it, and the test is spared the rest of the library.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';

const RE_EXPORT = /^export (?:\*|\{([^}]*)\}) from '(.+)\.js';/gm;
const namesIn = (list) => list.split(',').flatMap((name) => (/^\s*(type |$)/.test(name) ? [] : name.trim()));

function homesIn(index) {
  return [...readFileSync(index, 'utf8').matchAll(RE_EXPORT)].flatMap(([, list, path]) => {
    const file = resolve(dirname(index), `${path}.ts`);
    return list ? namesIn(list).map((name) => [name, file]) : homesIn(file);
  });
}

/** The file of each name that the package exports. */
const HOMES = new Map(homesIn(resolve(import.meta.dirname, '../../src/index.ts')));

/** Every line stays where it was. A name that the package does not export is left to fail. */
export function withDirectImports(source) {
  return source.replace(/^import \{([^}]*)\} from 'rx-dmx';/gm, (whole, list) => {
    const homeOf = (name) => JSON.stringify(HOMES.get(name.split(' ')[0]) ?? 'rx-dmx');
    const imports = namesIn(list).map((name) => `import { ${name} } from ${homeOf(name)};`);
    return imports.join(' ') + whole.replace(/[^\n]/g, '');
  });
}
