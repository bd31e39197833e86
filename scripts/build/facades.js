// The declarations, and the small files by which `import` and `require` reach one copy of the code and of its types.
import { writeFileSync } from 'node:fs';
import ts from 'typescript';

/** Writes dist/types, and each entry's `.cjs`, `.d.cts` and `.d.ts`. */
export function writeFacades(entries) {
  const program = declare(entries);
  const checker = program.getTypeChecker();
  const isType = (symbol) =>
    (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags & ts.SymbolFlags.Type;

  for (const entry of entries) {
    const symbols = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(`src/${entry}.ts`)));
    const [names, types] = [symbols, symbols.filter(isType)].map((some) => some.map(({ name }) => name));
    const declared = `'${'../'.repeat(entry.split('/').length - 1) || './'}types/${entry}.js'`;
    const files = names.includes('default') ? withDefault(entry, declared, names, types) : plain(entry, declared);
    for (const [ending, lines] of Object.entries(files))
      writeFileSync(`dist/${entry}.${ending}`, `${lines.join('\n')}\n`);
  }
}

/** Declares everything once, as CommonJS, since TypeScript lets both kinds of module import that. */
function declare(entries) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, process.cwd());
  // Checking types is the job of `npm run typecheck`.
  const forTypes = { ...options, outDir: 'dist/types', emitDeclarationOnly: true, noCheck: true };
  const program = ts.createProgram(
    entries.map((entry) => `src/${entry}.ts`),
    forTypes,
  );
  const { diagnostics } = program.emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
  return program;
}

function plain(entry, declared) {
  const all = `export * from ${declared};`;
  return { cjs: [`module.exports = require('#entry/${entry}');`], 'd.cts': [all], 'd.ts': [all] };
}

/** `require` gives the default export in place of the module, as node-dmx's files do. */
function withDefault(entry, declared, names, types) {
  const namedTypes = types.filter((name) => name !== 'default' && name !== 'module.exports');
  return {
    // Node has already made that swap for an entry that exports the name 'module.exports'.
    cjs: [`const entry = require('#entry/${entry}');`, 'module.exports = entry.default ?? entry;'],
    'd.cts': [
      `import * as entry from ${declared};`,
      'declare const exported: typeof entry.default;',
      ...(types.includes('default') ? ['type exported = entry.default;'] : []),
      'declare namespace exported {',
      ...namedTypes.map((name) => `  type ${name} = entry.${name};`),
      '}',
      'export = exported;',
    ],
    // To an ES module, the default of a CommonJS file is the whole of it, so a class is fetched by its other name.
    'd.ts': [
      `export * from ${declared};`,
      `export { ${names.includes('module.exports') ? "'module.exports' as default" : 'default'} } from ${declared};`,
    ],
  };
}
