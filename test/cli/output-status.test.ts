import { expect, jest, test } from '@jest/globals';
import { BehaviorSubject } from 'rxjs';
import { statusTeller } from '../../src/cli/output-status.js';

test('the desk is told whether each output is open, and why not, but not of its own page', () => {
  const printing = jest.spyOn(process.stderr, 'write').mockImplementation(() => true);
  const states = new BehaviorSubject([]);
  const tell = statusTeller(states, 'Desk');
  for (const device of ['Desk', 'Node', 'USB']) tell({ state: 'open', device });
  tell({ state: 'lost', device: 'USB', error: new Error('Unplugged.') });
  tell({ state: 'opening', device: 'USB' });
  const whileLost = states.value;
  tell({ state: 'open', device: 'USB' });
  printing.mockRestore();
  const node = { name: 'Node', isOpen: true };
  expect(whileLost).toEqual([node, { name: 'USB', isOpen: false, problem: 'Unplugged.' }]);
  expect(states.value).toEqual([node, { name: 'USB', isOpen: true }]);
});
