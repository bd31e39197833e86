// Writes api/: for each entry point, its exports and every declaration of ours that they reach, as users' compilers
// read them in dist. With --check it writes nothing, and fails where api/ differs.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, extname, join } from 'node:path';
import ts from 'typescript';
import { declarationsOf } from './declarations-of.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const entries = Object.entries(manifest.exports)
  // A name with an ending is package.json or, like `index`, a second spelling. `*` gives the classes of `DMX.drivers`.
  .filter(([path]) => extname(path) === '' && !/\/(index|\*)$/.test(path))
  .map(([path, target]) => ({ name: manifest.name + path.slice(1), file: declarationsOf(target) }));
const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, lib: ['lib.es2023.d.ts'], types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

for (const entry of entries) {
  const path = join('api', `${basename(entry.name)}.txt`);
  if (process.argv.includes('--check')) {
    compare(path, report(entry));
  } else {
    mkdirSync('api', { recursive: true });
    writeFileSync(path, report(entry));
  }
}

function report({ name, file }) {
  const exports = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
  const exported = new Set(exports.map(original));
  const reached = new Set(exported);
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && statementsOf(original(symbol)).length > 0) reached.add(original(symbol));
    ts.forEachChild(node, visit);
  };
  // A set's iterator also yields what is added on the way.
  for (const symbol of reached) statementsOf(symbol).forEach(visit);

  const section = (symbols) => symbols.map(describe).sort().join('\n');
  return [
    `The public API of '${name}'. Written by \`npm run api\`.\n`,
    `# Exports\n\n${section(exports)}`,
    `# Reached from the exports, but not exported here\n\n${section([...reached].filter((it) => !exported.has(it)))}`,
  ].join('\n');
}

function describe(symbol) {
  const print = (node) =>
    printer
      .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
      .replace(/^(export )?(default )?(declare )?/, '')
      .replace(/import\(["']\.[^)]*\)\./g, ''); // Moving a file changes nothing for users.
  const typeOnly = symbol.declarations?.some(ts.isTypeOnlyExportDeclaration);
  const hidesValue = typeOnly && original(symbol).flags & ts.SymbolFlags.Value;
  const heading = `## ${symbol.name}${hidesValue ? ' (type only)' : ''}`;
  return [heading, ...statementsOf(original(symbol)).map(print), ''].join('\n');
}

function original(symbol) {
  return symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
}

/** The top-level statements of this package that declare a symbol. */
function statementsOf({ declarations = [] }) {
  const isOurs = (file) => !program.isSourceFileFromExternalLibrary(file) && !program.isSourceFileDefaultLibrary(file);
  return declarations
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter(({ parent }) => parent && (ts.isSourceFile(parent) || ts.isModuleBlock(parent)))
    .filter((node) => isOurs(node.getSourceFile()));
}

function compare(path, actual) {
  const committed = existsSync(path) ? readFileSync(path, 'utf8').replaceAll('\r\n', '\n') : '';
  if (committed === actual) return;
  const [before, after] = [committed, actual].map((text) => text.split(/^(?=#)/m).map((part) => part.trim()));
  console.error(`The public API differs from ${path}. If that is meant, run "npm run api" and commit the result.`);
  for (const part of before) if (!after.includes(part)) console.error(part.replace(/^/gm, '- '));
  for (const part of after) if (!before.includes(part)) console.error(part.replace(/^/gm, '+ '));
  process.exitCode = 1;
}
