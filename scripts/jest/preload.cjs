// Runs first in each process that a test starts. The installed package, with RxJS as users load it, is test:interop's job.
for (const name of ['rxjs', 'rxjs/testing']) {
  const filename = require.resolve(name);
  require.cache[filename] = Object.assign(new module.constructor(filename), {
    filename,
    loaded: true,
    exports: require('./rxjs.cjs'),
  });
}
