// The declarations, and the small files by which `import` and `require` reach one copy of the code and of its types.
import { writeFileSync } from 'node:fs';
import ts from 'typescript';

/** Declares everything once, as CommonJS, since TypeScript lets both kinds of module import that. */
export function writeDeclarations(entries) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, process.cwd());
  const files = entries.map((entry) => `src/${entry}.ts`);
  // Checking types is the job of `npm run typecheck`.
  const forTypes = { ...options, outDir: 'dist/types', emitDeclarationOnly: true, noCheck: true };
  const { diagnostics } = ts.createProgram(files, forTypes).emit();
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
  writeFileSync('dist/types/package.json', '{ "type": "commonjs" }\n');
}

/** Writes an entry's `.cjs`, `.d.cts` and `.d.ts`. `names` are its exports. */
export function writeFacades(entry, names) {
  // Node's `require` gives the export of this name in place of the module. Other loaders leave that to us.
  const standsIn = names.includes('module.exports');
  const exported = standsIn ? "entry['module.exports'] ?? entry" : 'entry';
  writeFileSync(`dist/${entry}.cjs`, `const entry = require('#entry/${entry}');\nmodule.exports = ${exported};\n`);

  const from = `from '${'../'.repeat(entry.split('/').length - 1) || './'}types/${entry}.js';\n`;
  // To an ES module, the default of a CommonJS file is the whole of it, so the other name is the surer way.
  const byDefault = `export { ${standsIn ? "'module.exports' as default" : 'default'} } ${from}`;
  const declarations = `export * ${from}${names.includes('default') ? byDefault : ''}`;
  for (const ending of ['d.ts', 'd.cts']) writeFileSync(`dist/${entry}.${ending}`, declarations);
}
