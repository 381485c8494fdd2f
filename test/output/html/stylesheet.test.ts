import { expect, test } from 'vitest';
import { validateOptions } from '../../../src/config/validate.js';
import { stylesheet } from '../../../src/output/html/styles/stylesheet.js';

const cssOf = (render: object) => stylesheet(validateOptions({ render }, 'the options'));

test.each([true, false])('followSystem: %s decides whether the system can make blocks dark', async (followSystem) => {
  expect((await cssOf({ followSystem })).includes('prefers-color-scheme: dark')).toBe(followSystem);
});

test("lightSelector keeps blocks out of the system's dark scheme", async () => {
  const [, system] = (await cssOf({ lightSelector: '.day' })).split('prefers-color-scheme: dark');
  expect(system).toContain(':where(:not(:is(.day) *))');
});
