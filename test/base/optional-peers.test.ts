import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { findPeers } from '../../src/base/optional-peers.js';
import { project } from '../support/project.js';

const peer = (name: string, works = /./) => ({ name, range: '9', works });
const withOldGraphql = () => project({ 'node_modules/graphql/package.json': '{ "version": "1.0.0", "exports": {} }' });

test("the project's copy wins, even if its exports hide its package.json", () => {
  const root = withOldGraphql();
  expect(findPeers([peer('graphql')], 'x', root).graphql).toEqual({
    directory: path.join(root, 'node_modules/graphql'),
    version: '1.0.0',
  });
});

test('a package that the project lacks, or has in a version that does not work, is found beside this one', () => {
  for (const root of [project(), withOldGraphql()]) {
    expect(findPeers([peer('graphql', /^16\./)], 'x', root).graphql!.directory).toBe(
      fs.realpathSync('node_modules/graphql'),
    );
  }
});

test('only the missing packages are named, with the command that installs them', () => {
  expect(() => findPeers([peer('graphql'), peer('no-such-peer')], 'tea', project())).toThrow(
    'The option "tea" needs no-such-peer. Run:\nnpm install --save-dev no-such-peer@9',
  );
  expect(() => findPeers([peer('graphql', /^9\./)], 'tea', withOldGraphql())).toThrow('graphql 1.0.0 does not work');
});
