import { expect, test } from 'vitest';
import { problem, type Problem } from '../../../src/base/problem.js';
import { formatProblems } from '../../../src/output/reporters/problems.js';

const error = (file: string, line: number, code = 2322, message = 'Wrong.') =>
  problem('unexpected-error', { file, line, column: 1 }, message, { code });
const times = <T>(length: number, make: (line: number) => T) => Array.from({ length }, (_, index) => make(index + 1));

function placesShown(samples: Problem[][], likeliestFirst = true) {
  const options = { likeliestFirst, samples: samples.map((problems) => ({ problems })) };
  return formatProblems(samples.flat(), options).match(/^\S+:\d+(?=:1 )/gm);
}

test.each([true, false])(
  'a list that is cut has one problem a sample, the likeliest first (first run: %s)',
  (isFirst) => {
    const samples = [
      times(60, (line) => error('fragment.md', line)),
      [error('syntax.md', 1, 1005)],
      [error('type.md', 1)],
      [error('member.md', 1), error('member.md', 2, 2339)],
      [error('typo.md', 1, 2551, "Did you mean 'pour'?")],
      [problem('stale-annotation', { file: 'a.md', line: 1, column: 1 }, 'Stale.')],
    ];
    expect(placesShown(samples, isFirst)).toEqual([
      'typo.md:1',
      'member.md:2',
      'type.md:1',
      'fragment.md:1',
      'syntax.md:1',
      'a.md:1',
    ]);
  },
);

test('no file fills the list while another has errors', () => {
  const crowded = times(30, (line) => [error('crowded.md', line, 2339)]);
  const shown = placesShown([...crowded, ...times(30, (index) => [error(`${index}.md`, 1)])])!;
  expect([shown.length, shown.filter((place) => place.startsWith('crowded')).length]).toEqual([10, 3]);
  expect(placesShown(crowded)).toHaveLength(10);
});
