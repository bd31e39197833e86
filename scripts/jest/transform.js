// Strips the types from TypeScript for jest. Checking them is the job of `npm run typecheck`.
import { createHash } from 'node:crypto';
import { transformSync, version } from 'esbuild';
import { withDirectImports } from './direct-imports.js';

export default {
  getCacheKey: (source, path, { configString, instrument }) =>
    createHash('sha1')
      .update([withDirectImports(source), path, configString, instrument, version].join())
      .digest('hex'),
  process: (source, path) =>
    transformSync(withDirectImports(source), {
      loader: 'ts',
      format: path.endsWith('.cts') ? undefined : 'esm',
      target: 'node20',
      sourcefile: path,
      sourcemap: 'external',
      sourcesContent: false,
    }),
};
