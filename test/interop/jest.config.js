import base from '../../jest.config.js';

export default {
  ...base,
  rootDir: '../..',
  roots: ['<rootDir>/test/interop'],
  testPathIgnorePatterns: [],
  globalSetup: undefined,
  testTimeout: 300_000,
};
