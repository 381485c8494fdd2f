// Rewrites a file so that it reports the values that its comments claim, and goes on after a statement that throws.
import type { ImportDeclaration, Node, VariableDeclaration } from '@babel/types';
import globals from 'globals';
import { parse } from '../../../core/samples/syntax/parse.js';
import { RECORDER } from '../child/types.js';
import { findAssertions } from './assertions.js';
import { codeEndOf, findSites, withAssertions, type FoundSite, type ParsedFile } from './sites.js';
import { topStatementsOf, withoutExport } from './statements.js';
import type { Instrumented, TopStatement } from './types.js';
import { claimsOfUnparsed } from './unparsed.js';

export interface CodeToInstrument {
  text: string;
  prefersJsx: boolean;
  /** The offsets at which the block's own code follows other code. No comment reaches back over one. */
  ownCodeStarts: number[];
  /** Imports that give only these names are left out. */
  missing: string[];
  /** Otherwise it ends as soon as its claims are seen. */
  runsToEnd: boolean;
}

interface Change {
  start: number;
  end: number;
  text: string;
}

const NODE_GLOBALS = new Set(Object.keys({ ...globals.builtin, ...globals.node }));
const ERROR = `${RECORDER}Error`;

/** `null` if the file claims nothing. */
export function instrument(source: CodeToInstrument): Instrumented | null {
  const parsed = parse(source.text, source.prefersJsx);
  if (!parsed.program) return unparsed(source.text);
  const file = { text: source.text, program: parsed.program, comments: parsed.comments };
  // In a sample that runs for its own sake, a false assertion fails that run.
  const assertions = source.runsToEnd ? [] : findAssertions(parsed.program);
  const sites = withAssertions(findSites(file, source.ownCodeStarts), assertions, file);
  if (sites.length === 0) return null;
  const statements = topStatementsOf(file, sites);
  const declared = new Set(statements.flatMap(({ declares }) => declares));
  const used = new Set(statements.flatMap(({ uses }) => uses));
  return {
    sites: sites.map(({ node, replaced, ...site }) => site),
    statements,
    undeclared: [...used].filter((name) => !declared.has(name) && !NODE_GLOBALS.has(name) && name !== 'arguments'),
    code: new Rewriter(file, sites, statements, source).write(false),
    lenientCode: new Rewriter(file, sites, statements, source).write(true),
  };
}

function unparsed(text: string): Instrumented | null {
  const claims = claimsOfUnparsed(text);
  if (claims.length === 0) return null;
  return {
    sites: [{ kind: 'control', statement: 0, subjects: [], claims }],
    statements: [{ kind: 'effect', declares: [], uses: [] }],
    undeclared: [],
    code: '',
    lenientCode: '',
  };
}

class Rewriter {
  /** In the order of the text, where two are at one place. */
  private readonly changes: Change[] = [];

  constructor(
    private readonly file: ParsedFile,
    private readonly sites: FoundSite[],
    private readonly statements: TopStatement[],
    private readonly source: CodeToInstrument,
  ) {}

  write(isLenient: boolean): string {
    const { text, program } = this.file;
    const first = this.statements.findIndex(({ kind }) => kind !== 'import');
    program.body.forEach((outer, index) => {
      const { kind, declares } = this.statements[index]!;
      const start = index === first ? `${RECORDER}.start();` : '';
      this.insert(outer.start!, `;${start}${RECORDER}.at(${index});`);
      if (kind === 'import' && declares.length > 0 && declares.every((name) => this.isLeftOut(name)))
        return this.replace(outer.start!, outer.end!, '');
      if (outer.type === 'ImportDeclaration' && isLenient) return this.importLazily(outer);
      // Inference writes this form into JavaScript too.
      if (outer.type === 'TSImportEqualsDeclaration' && outer.moduleReference.type === 'TSExternalModuleReference')
        return this.replace(outer.start!, outer.id.start!, 'var ');
      const node = withoutExport(outer);
      this.rewrite(node, outer, () => {
        for (const site of this.sites) if (site.statement === index && site.node !== node) this.rewrite(site.node);
      });
    });

    let [code, done] = ['', 0];
    for (const change of this.changes.sort((a, b) => a.start - b.start)) {
      code += text.slice(done, change.start) + change.text;
      done = change.end;
    }
    const hasCallbacks = this.sites.some(({ node, statement }) => node !== withoutExport(program.body[statement]!));
    return `${code}${text.slice(done)}\n${this.source.runsToEnd ? '' : `;${RECORDER}.finish(${hasCallbacks});`}`;
  }

  /** A test runner's `expect` loads only under that runner. */
  private isLeftOut(name: string): boolean {
    const isUnused = !this.statements.some(({ uses }) => uses.includes(name));
    return this.source.missing.includes(name) || (name === 'expect' && isUnused);
  }

  private replace(start: number, end: number, text: string): void {
    this.changes.push({ start, end, text });
  }

  private insert(at: number, text: string): void {
    this.replace(at, at, text);
  }

  /** `top` is given for a top-level statement, with its `export`. `within` rewrites the statements inside it. */
  private rewrite(node: Node, top?: Node, within = (): void => {}): void {
    const number = this.sites.findIndex((site) => site.node === node);
    const site = this.sites[number];
    const probe = `${RECORDER}${number}`;
    const names = site ? [...new Set([...site.subjects, ...site.claims.flatMap((claim) => claim.names)])] : [];
    const calls = {
      begin: site ? `const ${probe} = ${RECORDER}.begin(${number});` : '',
      value: site ? `${probe}.value` : '',
      threw: site ? `${probe}.threw(${ERROR});` : '',
      stop: top ? `${RECORDER}.stopped(${ERROR})` : undefined,
      end: site ? `${probe}.end({${names.map((name) => `${JSON.stringify(name)}: () => ${name}`).join()}});` : '',
    };
    const codeEnd = codeEndOf(node, this.file);
    const end = this.file.text.slice(codeEnd, node.end!).trim() === ';' ? node.end! : codeEnd;
    const handler = `catch (${ERROR}) {${calls.threw}${calls.stop ?? `throw ${ERROR}`}}`;

    if (node.type === 'VariableDeclaration') {
      if (!node.declare && !node.kind.endsWith('using')) this.rewriteDeclaration(node, top ?? node, end, calls);
      within();
    } else if (node.type === 'ExpressionStatement') {
      this.insert(node.start!, `{${calls.begin}try {${calls.value}((`);
      if (site?.replaced) {
        const { callee, with: name } = site.replaced;
        this.replace(callee.start!, callee.end!, `${probe}.assertions.${name}`);
      }
      within();
      this.replace(codeEnd, end, `));${calls.end}} ${handler}}`);
    } else if (node.type.endsWith('Statement') && node.type !== 'EmptyStatement') {
      this.insert(node.start!, `{${calls.begin}try {`);
      within();
      this.insert(node.end!, `;${calls.end}} ${handler}}`);
    } else if (node.type === 'ClassDeclaration' && node.superClass?.type === 'Identifier' && !node.declare) {
      const { start, end, name } = node.superClass;
      this.replace(start!, end!, `((() => {try {return ${name}} ${handler} return Object})())`);
      within();
    } else {
      within();
    }
  }

  /** Each value is computed into a temporary first, so that the variable keeps its kind and its scope. */
  private rewriteDeclaration(
    node: VariableDeclaration,
    outer: Node,
    end: number,
    calls: Record<'begin' | 'value' | 'threw' | 'end', string> & { stop?: string },
  ): void {
    const { text, program } = this.file;
    const declares = this.statements[program.body.indexOf(outer as VariableDeclaration)]?.declares ?? [];
    // Docs show two ways of doing a thing under one name.
    const isRepeated = declares.some(
      (name) => this.statements.filter((each) => each.declares.includes(name)).length > 1,
    );
    const keyword = `${outer === node ? '' : 'export '}${isRepeated ? 'var' : node.kind} `;
    let [from, pending] = [outer.start!, `;${calls.begin}`];
    for (const declarator of node.declarations) {
      const { id, init } = declarator;
      // A function takes its name from its variable.
      if (!init || /(Function|Class)Expression$/.test(init.type)) {
        this.replace(from, declarator.start!, pending + keyword);
        pending = ';';
      } else {
        const temporary = `${RECORDER}Value${declarator.start}`;
        const valueStart = text.indexOf('=', id.end!) + 1;
        const observe = declarator === node.declarations.at(-1) ? calls.value : '';
        const recover = calls.stop ? `${temporary} = ${calls.stop}` : `throw ${ERROR}`;
        this.replace(from, valueStart, `${pending}let ${temporary}; try {${temporary} = ${observe}((`);
        const head = keyword + text.slice(declarator.start!, valueStart);
        pending = `))} catch (${ERROR}) {${calls.threw}${recover}} ${head} ${temporary};`;
      }
      from = declarator.end!;
    }
    this.replace(from, end, pending + calls.end);
  }

  private importLazily(node: ImportDeclaration): void {
    const module = `await import(${JSON.stringify(node.source.value)})`;
    const used = node.specifiers.filter(({ local }) => this.statements.some(({ uses }) => uses.includes(local.name)));
    const bindings = used.map((specifier) => {
      const imported = specifier.type === 'ImportSpecifier' ? specifier.imported : undefined;
      const name = !imported ? 'default' : imported.type === 'Identifier' ? imported.name : imported.value;
      const isWhole = specifier.type === 'ImportNamespaceSpecifier';
      return `var ${specifier.local.name} = ${isWhole ? module : `${RECORDER}.exported(${module}, ${JSON.stringify(name)})`};`;
    });
    const body = node.specifiers.length > 0 ? bindings.join('') : module;
    this.replace(node.start!, node.end!, `try {${body}} catch (${ERROR}) {${RECORDER}.stopped(${ERROR})}`);
  }
}
