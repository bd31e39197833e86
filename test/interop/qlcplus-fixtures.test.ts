import { expect, test } from '@jest/globals';
import { qxfFiles, qxfModes } from '../support/sweep/qxf.js';
import { sweep } from '../support/sweep/sweep.js';

const folder = '/usr/share/qlcplus/fixtures';

test("all of Debian's QLC+ definitions load, and are lit, red, steady and dark on request or say that they cannot be", () => {
  expect(qxfFiles(folder).length).toBeGreaterThan(1000);
  const { tried, right, wrong } = sweep(qxfModes(folder));
  expect(wrong).toEqual([]);
  expect(right / tried).toBeGreaterThanOrEqual(0.98);
});
