// Strips the types from TypeScript for jest. Checking them is the job of `npm run typecheck`.
import { transformSync } from 'esbuild';

export default {
  process: (source, path) =>
    transformSync(source, {
      loader: 'ts',
      format: path.endsWith('.cts') ? undefined : 'esm',
      target: 'node20',
      sourcefile: path,
      sourcemap: 'external',
      sourcesContent: false,
    }),
};
