import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from '@jest/globals';

const root = fileURLToPath(new URL('../../src', import.meta.url));

test('no file of the source imports itself by way of others, not even for a type', () => {
  const files = (readdirSync(root, { recursive: true }) as string[]).filter((file) => file.endsWith('.ts'));
  const importsOf = (file: string) =>
    [...readFileSync(join(root, file), 'utf8').matchAll(/ from '(\.[^']*)\.js'/g)].map(([, path]) =>
      join(dirname(file), `${path}.ts`),
    );
  // Files that import none of the rest are taken away, until only circles and those who import them are left.
  const left = new Map(files.map((file) => [file, importsOf(file)]));
  for (let size = Infinity; left.size < size;) {
    size = left.size;
    for (const [file, imports] of left) if (!imports.some((other) => left.has(other))) left.delete(file);
  }
  expect(files.length).toBeGreaterThan(100);
  expect([...left.keys()]).toEqual([]);
});
