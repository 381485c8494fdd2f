import path from 'node:path';
import { expect, test } from 'vitest';
import { findPeers } from '../../src/base/optional-peers.js';
import { project } from '../support/project.js';

test("the project's copy wins, even if its exports hide its package.json", () => {
  const root = project({ 'node_modules/graphql/package.json': '{ "version": "16.0.1", "exports": {} }' });
  expect(findPeers(['graphql'], root, 'x').graphql).toEqual({
    directory: path.join(root, 'node_modules/graphql'),
    version: '16.0.1',
  });
});

test('a package that the project lacks is found beside this one', () => {
  expect(findPeers(['graphql'], project(), 'x').graphql.directory).toBe(path.resolve('node_modules/graphql'));
});

test('only the missing packages are named, with the command that installs them', () => {
  expect(() => findPeers(['graphql', 'no-such-peer'], project(), 'tea')).toThrow(
    'The option "tea" needs no-such-peer, which is not installed. Run: npm install --save-dev no-such-peer',
  );
});
