import { expect, test } from 'vitest';
import { classify, splitAside } from '../../../../src/core/checks/claims/wording.js';

test.each([
  ['const a: Cat', 'type'],
  ['(local function) f(): void', 'type'],
  ['(type parameter) T in f<T>(a: T): T', 'type'],
  ['(a: unknown) => a is string', 'type'],
  ['readonly string[]', 'type'],
  ['keyof typeof cat', 'type'],
  ['class Cat', 'type'],
  ['strng', 'type'],
  ['Cat because it meows', 'type'],
  ['HTMLElement here', 'type'],
  ['const a: strng for sure', 'type'],
  ['is widened to a string', 'prose'],
  ['this is a string', 'prose'],
  ['never reassigned', 'prose'],
  ['Hover here', 'prose'],
  ["it's open, isn't it", 'prose'],
  ['const keeps the literal', 'prose'],
  ['note: it stays open', 'prose'],
  ['(stays open)', 'prose'],
  ['<- look at this', 'prose'],
  ['👈 look at this', 'prose'],
  ['Surprise!', 'prose'],
  ['这里是字符串', 'prose'],
  ['"open" until it shuts', 'unclear'],
  ['Yes, it is', 'unclear'],
])('%s is %s', (comment, kind) => expect(classify(comment, (word) => word === 'Cat')).toBe(kind));

test.each([
  ['string as expected', 'string'],
  ['{ a: 1 } at this point', '{ a: 1 }'],
  ['function f(a: unknown): a is string', 'function f(a: unknown): a is string'],
  ['1 | ... 3 more ... | 5', '1 | ... 3 more ... | 5'],
  ['string or number', 'string or number'],
  ['(alias) const a: 1 import a', '(alias) const a: 1 import a'],
])('the type in %s is %s', (claim, type) => expect(splitAside(claim)[0]).toBe(type));
