/** The declarations for a target of `exports`, which may be a file or a nest of conditions. */
export function declarationsOf(target) {
  if (typeof target === 'string') return target.replace(/\.js$/, '.d.ts');
  return declarationsOf(target.types ?? target.import ?? target.default ?? '');
}
