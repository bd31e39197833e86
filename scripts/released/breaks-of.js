import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import ts from 'typescript';
import { declarationsOf } from '../declarations-of.js';
import { typeComparer } from './compare-types.js';

/**
 * Lists how the built package, whose package.json is `current`, would break programs for the release whose declarations
 * are in `folder`. Each break has its `text`, and the `entry` point if it is of an export.
 */
export function breaksOf(folder, released, current) {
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

  const others = [...lostPaths('exports'), ...lostPaths('bin'), ...compileErrors()];
  return [...others.map((text) => ({ text })), ...entries.flatMap(checkEntry)];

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
    if (!program.getSourceFile(after)) return [{ entry: name, text: 'its declarations are gone' }];
    const [olds, nows] = [exportsOf(before), exportsOf(after)];
    const types = new Map(
      [...olds].filter(([, { type }]) => type).map(([key, { type }]) => [type, nows.get(key)?.type]),
    );
    const comparer = typeComparer(program, released.madeByLibrary ?? [], types);
    // A value with a second name, such as `default`, is checked under its first alone.
    const keys = [...olds.keys()];
    const areAliases = (a, b) => isSameValue(olds.get(a), olds.get(b)) && isSameValue(nows.get(a), nows.get(b));
    const firstNames = keys.filter((key, i) => !keys.slice(0, i).some((earlier) => areAliases(earlier, key)));
    return firstNames.flatMap((key) =>
      checkExport(olds.get(key), nows.get(key), comparer).map((problem) => ({ entry: name, text: key + problem })),
    );
  }

  function checkExport(old, now, { compare, compareTypeParameters }) {
    if (!now) return [' is gone'];
    if (old.value && !now.value) return [' is no longer a value'];
    if (old.type && !now.type) return [' is no longer a type'];
    const ofValue = old.value ? compare(old.value, now.value, 'out') : [];
    if (!old.type) return ofValue;
    // A program can name the type, so it may read one back or switch over it, and it may make one of its own.
    const flows = old.value ? ['out'] : ['out', 'in'];
    const ofType = flows.flatMap((flow) => compare(old.type, now.type, flow));
    return [...ofValue, ...ofType, ...compareTypeParameters(old.typeParameters, now.typeParameters)];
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
        const nodes = original.declarations?.find((it) => !ts.isFunctionLike(it) && it.typeParameters)?.typeParameters;
        const typeParameters = nodes?.map((node) => checker.getTypeAtLocation(node));
        return [symbol.name, { value, type, typeParameters }];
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

/** Whether a second export is the same value as the first, and names no type of its own. */
function isSameValue(first, second) {
  if (!first?.value || first.value !== second?.value) return false;
  return !second.type || first.type === second.type;
}
