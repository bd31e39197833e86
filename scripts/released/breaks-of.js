import { existsSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import ts from 'typescript';
import { declarationsOf } from '../declarations-of.js';
import { typeComparer } from './compare-types.js';

/** Lists what the built package has lost or narrowed of the release whose manifest and declarations are in `folder`. */
export function breaksOf(folder) {
  const released = JSON.parse(readFileSync(`${folder}/manifest.json`, 'utf8'));
  const current = JSON.parse(readFileSync('package.json', 'utf8'));

  const entries = Object.keys(released.exports)
    .filter((path) => released.exports[path].endsWith('.js') && current.exports?.[path])
    .map((path) => {
      const name = released.name + path.slice(1);
      return { name, before: `${folder}/${basename(name)}.d.ts`, after: declarationsOf(current.exports[path]) };
    });
  const frozenFiles = ts.sys.readDirectory(folder, ['.ts', '.cts']);
  const program = ts.createProgram([...frozenFiles, ...entries.map(({ after }) => after)], {
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2023.d.ts'],
    strict: true,
  });
  const checker = program.getTypeChecker();
  const compare = typeComparer(program, released.madeByLibrary ?? []);

  return [...lostPaths('exports'), ...lostPaths('bin'), ...compileErrors(), ...entries.flatMap(checkEntry)];

  function lostPaths(field) {
    const exists = (target) => (typeof target === 'string' ? existsSync(target) : Object.values(target).every(exists));
    return Object.keys(released[field] ?? {})
      .filter((key) => !current[field]?.[key] || !exists(current[field][key]))
      .map((key) => `package.json: '${key}' of ${field} is gone, or its file is`);
  }

  function compileErrors() {
    return frozenFiles.flatMap((path) =>
      program.getSemanticDiagnostics(program.getSourceFile(path)).map(({ file, start, messageText }) => {
        const { line } = file.getLineAndCharacterOfPosition(start);
        return `${path}:${line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
      }),
    );
  }

  function checkEntry({ name, before, after }) {
    if (!program.getSourceFile(after)) return [`${name}: its declarations are gone`];
    const exports = exportsOf(after);
    return [...exportsOf(before)].flatMap(([key, old]) =>
      checkExport(old, exports.get(key)).map((problem) => `${name}: ${key}${problem}`),
    );
  }

  function checkExport(old, now) {
    if (!now) return [' is gone'];
    if (old.value && !now.value) return [' is no longer a value'];
    if (old.type && !now.type) return [' is no longer a type'];
    if (old.value) return compare(old.value, now.value, 'out');
    // A type's name may follow it either way. The functions that take or give it decide which way is right.
    const asResult = compare(old.type, now.type, 'out');
    if (asResult.length === 0 || released.madeByLibrary?.includes(old.type.symbol?.name)) return asResult;
    return compare(old.type, now.type, 'in');
  }

  /** For each name that a file exports, the type of its value and the type that it names, where it has them. */
  function exportsOf(path) {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)));
    const module = checker.getTypeOfSymbol(checker.getSymbolAtLocation(program.getSourceFile(path)));
    return new Map(
      symbols.map((symbol) => {
        const original = symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
        const isValue = checker.getPropertyOfType(module, symbol.name) && !isTypeOnly(symbol);
        const value = isValue && checker.getTypeOfSymbol(original);
        const type = original.flags & ts.SymbolFlags.Type && checker.getDeclaredTypeOfSymbol(original);
        return [symbol.name, { value, type }];
      }),
    );
  }

  /** Whether `export type` hides the value at any step of a chain of re-exports. */
  function isTypeOnly(symbol) {
    if (!symbol || !(symbol.flags & ts.SymbolFlags.Alias)) return false;
    const isHidden = symbol.declarations.some(ts.isTypeOnlyImportOrExportDeclaration);
    return isHidden || isTypeOnly(checker.getImmediateAliasedSymbol(symbol));
  }
}
