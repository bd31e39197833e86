import { availableParallelism } from 'node:os';

export default {
  roots: ['<rootDir>/test'],
  testMatch: ['**/*.test.ts'],
  testPathIgnorePatterns: ['/test/interop/'],
  testTimeout: 30_000,
  // Jest would leave one core idle. Many tests wait for a socket or a process, so there is room for a worker more.
  maxWorkers: availableParallelism() + 1,
  extensionsToTreatAsEsm: ['.ts'],
  moduleFileExtensions: ['js', 'mjs', 'cjs', 'ts', 'cts', 'json', 'node'],
  globalSetup: '<rootDir>/scripts/jest/setup.js',
  resolver: '<rootDir>/scripts/jest/resolver.cjs',
  testEnvironment: '<rootDir>/scripts/jest/environment.js',
  transform: { '\\.c?ts$': '<rootDir>/scripts/jest/transform.js' },
};
