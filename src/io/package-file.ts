/**
 * A file that ships with the package, by its path from package.json. This code runs two folders down from there,
 * whether from src/io or, once bundled, from dist/chunks.
 */
export function packageFile(path: string): URL {
  return new URL(`../../${path}`, import.meta.url);
}
