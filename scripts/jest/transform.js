// Strips the types from TypeScript for jest. Checking them is the job of `npm run typecheck`.
import { createHash } from 'node:crypto';
import { transformSync, version } from 'esbuild';
import { withDirectImports } from './direct-imports.js';

const OPTIONS = {
  loader: 'ts',
  target: 'node20',
  sourcemap: 'external',
  sourcesContent: false,
  // These globals are slow in jest's sandbox, and no `const` may take their names, as environment.js does for others.
  define: { Infinity: 'Number.POSITIVE_INFINITY', NaN: 'Number.NaN' },
};

export default {
  getCacheKey: (source, path, { configString, instrument }) =>
    createHash('sha1')
      .update([withDirectImports(source), path, configString, instrument, version, JSON.stringify(OPTIONS)].join())
      .digest('hex'),
  process: (source, path) =>
    transformSync(withDirectImports(source), {
      ...OPTIONS,
      format: path.endsWith('.cts') ? undefined : 'esm',
      sourcefile: path,
    }),
};
