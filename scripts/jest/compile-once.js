// Jest compiles every module again for each test file: its own `expect`, RxJS, and the library. This makes Node's `vm`
// keep what it has compiled. Each file still gets its own instance of every module.
import { cachedDataVersionTag } from 'node:v8';
import vm from 'node:vm';

const { compileFunction, SourceTextModule } = vm;

/** An `import()` or `import.meta` belongs to the test file that it was compiled for, and only a file starts with `#!`. */
const isReusable = (code) => !/\bimport\s*[(.]|^#!/.test(code);

/** By a module's path and its code. */
const scripts = new Map();
const bytecodes = new Map();

vm.compileFunction = (code, parameters, options) => {
  if (!options?.parsingContext || !isReusable(code)) return compileFunction(code, parameters, options);
  const { filename, parsingContext } = options;
  const source = `(function (${parameters}) {\n${code}\n})`;
  const key = filename + source;
  if (!scripts.has(key)) scripts.set(key, new vm.Script(source, { filename, lineOffset: -1 }));
  return scripts.get(key).runInContext(parsingContext);
};

vm.SourceTextModule = class extends SourceTextModule {
  constructor(code, options) {
    // V8 refuses older bytecode once one of its flags has changed, and the tag then changes too.
    const key = cachedDataVersionTag() + options.identifier + code;
    super(code, { ...options, cachedData: bytecodes.get(key) });
    if (!bytecodes.has(key) && isReusable(code)) bytecodes.set(key, this.createCachedData());
  }
};
