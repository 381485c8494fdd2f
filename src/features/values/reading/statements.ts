// What each top-level statement declares and uses, so that a claim is not judged when something that it needs is missing.
import type { Node } from '@babel/types';
import { anyOf } from '../../../base/patterns.js';
import { declaredBy, scan } from '../../../core/samples/syntax/scope.js';
import type { FoundSite, ParsedFile } from './sites.js';
import type { TopStatement } from './types.js';

const DEPENDS_ON_MACHINE = anyOf({
  process: /\bprocess\.(env|argv|version|platform|arch|pid|cwd|execPath|release)/,
  location: /\b(__dirname|__filename|import\.meta|navigator)\b/,
  defaultLocale: /\b(toLocale\w*String|Intl\.\w+)\(\s*(\)|undefined)/,
});
const ELISION = /^\W*(\.{3}|…)/;

/** The declaration of `export const a = 1`. */
export function withoutExport(node: Node): Node {
  return (node.type === 'ExportNamedDeclaration' && node.declaration) || node;
}

export function topStatementsOf({ text, program, comments }: ParsedFile, sites: FoundSite[]): TopStatement[] {
  const claims = sites.flatMap((site) => site.claims);
  const replaced = new Set(sites.map((site) => site.replaced?.callee.start));
  const elision = comments.find(
    ({ value, start, end }) =>
      ELISION.test(value) && !claims.some((claim) => claim.start < end! && start! < claim.valueEnd),
  );
  return program.body.map((outer) => {
    const node = withoutExport(outer);
    const isAmbient = ('declare' in node && node.declare) || node.type === 'TSDeclareFunction';
    const { uses, required } = scan(outer);
    const valuesOf = (names: { name: string }[]): string[] => [...new Set(names.map(({ name }) => name))];
    const declares = isAmbient ? [] : valuesOf(declaredBy(outer).filter(({ meanings }) => meanings.includes('value')));
    const doubt =
      elision && elision.start! < outer.end!
        ? 'The sample leaves code out.'
        : DEPENDS_ON_MACHINE.test(text.slice(outer.start!, outer.end!))
          ? 'It depends on the machine that it runs on.'
          : undefined;
    return {
      kind: kindOf(node, declares, required),
      declares,
      uses: valuesOf(uses.filter(({ meaning, offset }) => meaning === 'value' && !replaced.has(offset))),
      doubt,
    };
  });
}

function kindOf(node: Node, declares: string[], required: string[]): TopStatement['kind'] {
  if (node.type === 'ImportDeclaration' || node.type === 'TSImportEqualsDeclaration') return 'import';
  if (node.type !== 'VariableDeclaration')
    return /^(Function|TS)/.test(node.type) ? 'constant' : declares.length > 0 ? 'variable' : 'effect';
  const values = node.declarations.map(({ init }) => (init?.type === 'MemberExpression' ? init.object : init));
  const isRequire = (value: (typeof values)[number]): boolean =>
    value?.type === 'CallExpression' && value.callee.type === 'Identifier' && value.callee.name === 'require';
  if (required.length > 0 && values.every(isRequire)) return 'import';
  const isFixed = node.declarations.every(({ init }) =>
    /(?<!RegExp)Literal$|FunctionExpression$/.test(init?.type ?? ''),
  );
  return node.kind === 'const' && isFixed ? 'constant' : 'variable';
}
