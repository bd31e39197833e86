// Leads jest from the package's name to its sources, and from `./file.js` to `./file.ts`. Jest keeps a resolver's
// answers from one test file to the next, while it works out `moduleNameMapper` again for every import.
const { existsSync } = process.getBuiltinModule('node:fs');
const { join } = process.getBuiltinModule('node:path');

const SOURCES = new Map([
  ['rx-dmx', 'src/index.ts'],
  ['rx-dmx/browser', 'src/browser.ts'],
  ['rx-dmx/node-dmx', 'src/compat/index.ts'],
  ['rx-dmx/testing', 'src/testing/index.ts'],
  ['rxjs', 'scripts/jest/rxjs.cjs'],
  ['rxjs/testing', 'scripts/jest/rxjs.cjs'],
]);

module.exports = (name, options) => {
  if (SOURCES.has(name)) return join(__dirname, '../..', SOURCES.get(name));
  const source = name.startsWith('.') && join(options.basedir, name.replace(/\.(c?)js$/, '.$1ts'));
  return source && /\.c?ts$/.test(source) && existsSync(source) ? source : options.defaultResolver(name, options);
};
