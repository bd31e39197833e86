// In jest's sandbox each look-up of a global such as `Math` is a call into Node, which makes loops over channels many
// times slower. A top-level `const` of the same name is found first, and costs nothing. Jest's own remedy,
// `sandboxInjectedGlobals`, does not reach ES modules.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setFlagsFromString } from 'node:v8';
import { runInContext } from 'node:vm';
import { TestEnvironment } from 'jest-environment-node';

/** Only built-ins that no test replaces: fake timers swap `Date`, for one. */
const BUILT_INS = `
  Array, ArrayBuffer, BigInt, Boolean, DataView, Error, JSON, Map, Math, Number, Object, Promise, Reflect, RegExp, Set,
  String, Symbol, WeakMap, WeakSet, Float32Array, Float64Array, Int8Array, Int16Array, Int32Array, Uint8Array,
  Uint8ClampedArray, Uint16Array, Uint32Array`;

// Jest makes an AsyncLocalStorage for each file and never disables it, so each promise would pay for all earlier files.
const storages = new Set();
const { run } = AsyncLocalStorage.prototype;
AsyncLocalStorage.prototype.run = function (...args) {
  storages.add(this);
  return run.apply(this, args);
};

// Each file gets a fresh copy of the library, which V8 optimises all over again, mostly too late to gain from it. That
// can take a third of a file's CPU time. So V8 waits six times as long, and inlines less. Later Nodes have other flags.
if (process.versions.node.startsWith('20.')) {
  setFlagsFromString('--interrupt-budget=400000');
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
}

export default class extends TestEnvironment {
  constructor(...args) {
    super(...args);
    runInContext(`const { ${BUILT_INS} } = globalThis;`, this.getVmContext());
  }

  teardown() {
    for (const storage of storages) storage.disable();
    storages.clear();
    return super.teardown();
  }
}
