import { expect, test } from 'vitest';
import { onlyNearest } from '../../../src/core/checks/corrections/spelling.js';

test.each([
  ['lenght', 'length width', 'length'],
  ['toUppercase', 'toUpperCase toLowerCase', 'toUpperCase'],
  ['cottn', 'cotton linen', 'cotton'],
  ['stirng', 'String string', 'string'],
  ['toUppercase', 'toUpperCase ToUppercase', undefined],
  ['mpa', 'map max', 'map'],
  ['getItm', 'getItem getItems', 'getItem'],
  ['adEventListner', 'addEventListener', 'addEventListener'],
  ['colr', 'color cola', undefined],
  ['sink', 'link', undefined],
  ['getName', 'setName', undefined],
  ['setMinLength', 'setMaxLength', undefined],
  ['unregister', 'register', undefined],
  ['getAccountId', 'getAccount', undefined],
  ['base32', 'base36', undefined],
  ['length', 'length lengths', undefined],
])('%s among %s is %s', (written, candidates, meant) => {
  expect(onlyNearest(written, candidates.split(' '))).toBe(meant);
});
