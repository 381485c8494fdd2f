import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { COMPILERS } from '../support/compiler-versions.js';
import { fence, project } from '../support/project.js';

const LIBRARY = {
  'tsconfig.json':
    '{ "compilerOptions": { "lib": ["es2015"], "strict": true, "module": "preserve", "jsx": "preserve" }, "files": ["index.ts"] }',
  'package.json':
    '{ "name": "loom", "type": "module", "exports": { ".": "./index.ts", "./patterns": "./patterns.ts" } }',
  'patterns.ts': 'export const twill = 1;',
  'index.ts': `
    export interface Options { threadCount?: number; tension?: number; fibre?: 'linen' | 'cotton' }
    export interface Cloth { length: number; colour: string; folded: Cloth; cutA(): void; cutB(): void; setWidth(cm: number): void }
    export declare function weave(options?: Options): Cloth;
    export declare function unravel(fibre: 'linen' | 'cotton'): void;
    export declare function dye(name: string): void;
    export declare function dye(options: Options, minutes?: number): void;
    export declare function Swatch(props: { caption?: string; children?: unknown }): null;
    declare global { namespace JSX { type Element = null } }`,
};
const IMPORT = "import { weave, unravel, dye, Swatch } from 'loom';";
const read = (root: string, file: string) => fs.readFileSync(path.join(root, file), 'utf8');

/** A name, the code with slips, and the code that `fix` leaves, if that differs. */
const CASES: [string, string, string?][] = [
  ['a member', 'weave().lenght;', 'weave().length;'],
  ['an option', 'weave({ tensoin: 1 });', 'weave({ tension: 1 });'],
  ['a prop', '<Swatch captoin="a" />;', '<Swatch caption="a" />;'],
  ['an argument', "unravel('linnen');", "unravel('linen');"],
  ['a string after a key', 'weave({ fibre: "coton" });', 'weave({ fibre: "cotton" });'],
  ['a string in an overloaded call', "dye({ fibre: 'linne' });", "dye({ fibre: 'linen' });"],
  ['a subpath', "import { twill } from 'loom/paterns';", "import { twill } from 'loom/patterns';"],
  [
    'an import and its uses',
    "import { type Optoins } from 'loom';\nlet a: Optoins;",
    "import { type Options } from 'loom';\nlet a: Options;",
  ],
  ['an import with an alias', "import { waeve as make } from 'loom';", "import { weave as make } from 'loom';"],
  [
    'every use of a local',
    'const shuttle = 1;\nshutle + shuttle;\nconst kit = { shutle };\n<Swatch>{shutle}</Swatch>;\n[1].map((shutle) => shutle);',
    'const shuttle = 1;\nshuttle + shuttle;\nconst kit = { shutle: shuttle };\n<Swatch>{shuttle}</Swatch>;\n[1].map((shutle) => shutle);',
  ],
  ['a shorthand option', 'const tenson = 1;\nweave({ tenson });', 'const tenson = 1;\nweave({ tension: tenson });'],
  ['both sides of a shorthand', 'const tension = 1;\nweave({ tenson });', 'const tension = 1;\nweave({ tension });'],
  ['a destructured member', 'const { colur } = weave();\ncolur.length;', 'const { colour } = weave();\ncolour.length;'],
  ['a slip behind a slip', 'weave().foldd.foldeed.lenght;', 'weave().folded.folded.length;'],
  ['two options', 'weave({ tensoin: 1, threadCont: 2 });', 'weave({ tension: 1, threadCount: 2 });'],
  ['one of two', 'weave().lenght;\nweave().setWidht();', 'weave().length;\nweave().setWidht();'],
  ['two as near', 'weave().cut();'],
  ['another meaning', 'weave().getWidth(1);'],
  ['a new error', "weave().setWidht('wide');"],
  ['an underlined error', "weave().lenght;\n//      ~~~~~~ Property 'lenght' does not exist"],
];

describe('fix', { timeout: 120_000 }, () => {
  const modes = COMPILERS.flatMap((compiler) =>
    ['--no-infer', '--infer'].map((flag) => [path.basename(compiler), flag]),
  );
  test.each(modes)('corrects what is certain, and nothing else, with %s %s', (compiler, flag) => {
    const blockOf = (code: string) => fence('tsx', IMPORT, code);
    const root = project({
      ...LIBRARY,
      ...Object.fromEntries(CASES.map(([, code], index) => [`${index}.md`, blockOf(code)])),
    });
    const { status } = run(root, 'fix', flag, '--typescript', path.resolve('node_modules', compiler));
    expect(CASES.map(([name], index) => [name, read(root, `${index}.md`)])).toEqual(
      CASES.map(([name, code, fixed = code]) => [name, blockOf(fixed)]),
    );
    expect(status).toBe(1);
  });

  test('restores documents with seeded slips byte for byte', () => {
    const code = [
      IMPORT,
      "const bolt = weave({ «threadCount»: 80, «tension»: 2, fibre: '«cotton»' }); // é",
      "bolt.«folded».«setWidth»(bolt.«length»); unravel('«linen»');",
    ];
    const block = fence('ts', ...code);
    const indented = (first: string, rest: string) => first + block.trimEnd().replaceAll('\n', `\n${rest}`) + '\n';
    const utf8 = (text: string) => Buffer.from(text);
    const documents: [string, string, (text: string) => Buffer][] = [
      ['quote.md', indented('> ', '> '), utf8],
      ['list.mdx', indented('1. ', '   '), (text) => utf8(`\uFEFF${text.replaceAll('\n', '\r\n')}`)],
      [
        'wide.md',
        `🧵\n\n${block}`.replace('const', '/* 🧵 */ const'),
        (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
      ],
      ['legacy.md', `Café\n\n${block.replace(' // é', '')}`, (text) => Buffer.from(text, 'latin1')],
      ['listing.adoc', `[source,ts]\n----\n${code.join('\n')} // <1>\n----\n<1> Cut.\n`, utf8],
      ['embedded.ts', `${code.join('\r\n')}\r\n`, utf8],
    ];
    let seed = 26;
    const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit;
    const withSlip = (word: string) => {
      const at = 1 + below(word.length - 2);
      const [head, letter, next, tail] = [word.slice(0, at), word[at], word[at + 1], word.slice(at + 2)];
      return head + [next, letter + letter + next, next + letter, `q${next}`, letter + next][below(5)] + tail;
    };
    const filesWith = (spell: (word: string) => string) =>
      Object.fromEntries(
        documents.map(([name, text, encode]) => [name, encode(text.replace(/«(\w+)»/g, (_, word) => spell(word)))]),
      );
    const [original, planted] = [filesWith((word) => word), filesWith(withSlip)];
    for (const name in original) expect(planted[name]).not.toEqual(original[name]);

    const root = project({ ...LIBRARY, ...planted, 'embeds.md': fence('ts file=./embedded.ts') });
    expect(run(root, 'fix')).toMatchObject({ status: 0, stdout: 'Fixed 6 files.\n' });
    for (const name in original) expect(fs.readFileSync(path.join(root, name)), name).toEqual(original[name]);
  });

  test('is offered by check, shown by --dry-run, and runs no sample', () => {
    const text = [
      fence('ts', IMPORT, 'weave().lenght;', 'weave().setWidht();'),
      fence('js run', 'throw new Error("It ran.");'),
    ].join('\n');
    const root = project({ ...LIBRARY, 'a.md': text });
    const reporters = ['text', 'json=a.json', 'sarif=a.sarif'].flatMap((each) => ['--reporter', each]);
    expect(run(root, 'check', '--no-run', ...reporters).stdout).toContain('`code-samples fix` can fix 1 problem.');
    const title = 'Change `lenght` to `length`';
    expect(JSON.parse(read(root, 'a.json')).samples[0].problems.map((each: any) => each.correction)).toEqual([
      { title, edits: [{ file: 'a.md', line: 3, column: 9, endLine: 3, endColumn: 15, text: 'length' }] },
      undefined,
    ]);
    const deletedRegion = { startLine: 3, startColumn: 9, endLine: 3, endColumn: 15 };
    expect(JSON.parse(read(root, 'a.sarif')).runs[0].results[0].fixes).toEqual([
      {
        description: { text: title },
        artifactChanges: [
          {
            artifactLocation: { uri: 'a.md', uriBaseId: '%SRCROOT%' },
            replacements: [{ deletedRegion, insertedContent: { text: 'length' } }],
          },
        ],
      },
    ]);

    const { stdout } = run(root, 'fix', '--dry-run');
    expect(stdout).toContain('-weave().lenght;\n+weave().length;\n');
    expect(stdout).toMatch(/setWidht[^]*Would fix 1 file\.\n$/);
    expect(stdout).not.toMatch(/'lenght'|run-failed/);
    expect(read(root, 'a.md')).toBe(text);
  });
});
