export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['/test/interop/'],
  testTimeout: 30_000,
  extensionsToTreatAsEsm: ['.ts'],
  moduleFileExtensions: ['js', 'mjs', 'cjs', 'ts', 'cts', 'json', 'node'],
  transform: { '\\.c?ts$': ['ts-jest', { useESM: true }] },
  moduleNameMapper: {
    '^rx-dmx$': '<rootDir>/src/index.ts',
    '^rx-dmx/testing$': '<rootDir>/src/testing/index.ts',
    '^(.*/import/libraries)\\.cjs$': '$1.cts',
    '^rx-dmx/browser$': '<rootDir>/src/browser.ts',
    '^rx-dmx/node-dmx$': '<rootDir>/src/compat/index.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
    '^(\\.{1,2}/libraries)\\.cjs$': '$1.cts',
  },
};
