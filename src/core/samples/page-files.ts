// Gives a sample the blocks that it imports by their titles, where no such file is on the disk.
import nodePath from 'node:path';
import path from 'node:path/posix';
import { statsOf } from '../../base/stats.js';
import type { Reads } from '../cache/types.js';
import { textOf } from '../documents/lines.js';
import { fileNameOf, namedBlockFinder } from '../documents/notations/file-names.js';
import { linesAfterChange } from '../documents/notations/mark-lines.js';
import type { Document } from '../documents/types.js';
import { extensionOf } from './syntax/languages.js';
import type { NumberedBlock, Sample } from './types.js';

const RELATIVE_IMPORT =
  /(?:\b(?:import|export)\s+(?:type\s+)?([\w$\s,*{}]*?)\s*\bfrom|\bimport\s*\(?|\brequire\s*\()\s*(['"])(\.\.?(?:\/[^'"\n]*)?)\2/g;
const SCRIPT_EXTENSION = /(?:\.d)?\.[cm]?[jt]sx?$/;
const ENDINGS = ['.ts', '.tsx', '.d.ts', '.mts', '.cts', '.js', '.jsx', '.mjs', '.cjs'];
const ELISION = /(?:\.\.\.|…)(?![\w$[({])/;
/** A comment that stands for code, as in `// the rest of the methods`. */
const ELISION_IN_WORDS =
  /(?:^|[\s{])\/[/*]+\s*(?:(?:the|your|all|any|some|add|and) )*(?:rest|other|more|existing|remaining|previous|additional|etc|snip|same as)\b|\/[/*].*\b(?:omitted|unchanged|for brevity|as before|go(?:es)? here)\b/im;

interface PageFile {
  /** Relative to the sample's folder. It may start with `../`. */
  name: string;
  text: string;
  /** The index of the block that it is, and that block's title. */
  block: number;
  title: string | undefined;
}

/** Only a sample that imports a block changes, and it can still share a program with the others. */
export function withPageFiles(
  samples: Sample[],
  blocks: NumberedBlock[],
  document: Document,
  { root, reads }: { root: string; reads: Reads },
): Sample[] {
  const findNamed = namedBlockFinder(document);
  const byBlock = new Map(samples.map((sample) => [sample.block.index, sample]));
  const codeOf = (index: number): string => {
    const sample = byBlock.get(index);
    const entry = sample?.files.find(({ name }) => name === sample.entry);
    return entry && !blocks[index]!.realFile ? entry.text : textOf(linesAfterChange(blocks[index]!));
  };

  return samples.map((sample) => {
    const { block, directory, mayBeIncomplete } = sample;
    const isVue = sample.language?.checker === 'vue';
    if ((!sample.compile && !sample.runs) || block.realFile || (sample.kind !== 'code' && !isVue)) return sample;
    if (findNamed(block.index).length === 0) return sample;
    const title = fileNameOf(block);
    const files: PageFile[] = sample.files.map((file) => ({ ...file, block: block.index, title }));
    let importsRealFile = false;

    // The loop also visits the files that it adds.
    for (const importer of files) {
      for (const [, clause = '', , specifier = ''] of importer.text.matchAll(RELATIVE_IMPORT)) {
        const target = path.join(path.dirname(importer.name), specifier);
        const isLone = (index: number): boolean => index === 0 && sample.files.length === 1;
        if (files.some(({ name }, index) => !isLone(index) && moduleOf(name) === moduleOf(target))) continue;
        if (isOnDisk(nodePath.resolve(root, directory, target), reads)) {
          importsRealFile = true;
          continue;
        }
        const candidates = findNamed(importer.block).filter(
          ({ index }) =>
            index !== block.index &&
            (isVue && specifier.endsWith('.vue')
              ? blocks[index]!.lang === 'vue'
              : isImportable(blocks[index]!, specifier, mayBeIncomplete)),
        );
        const versions = matching(candidates, specifier, importer.title).map((each) => ({
          ...each,
          code: codeOf(each.index),
        }));
        const found = versions.find(
          ({ code }) =>
            !mayBeIncomplete || (showsAllOf(code, clause) && !lacksShownMember(code, importer.text, versions)),
        );
        if (!found) continue;
        const name = fileNameFor(target, found.name, blocks[found.index]!);
        files.push({ name, text: found.code, block: found.index, title: found.name });
      }
    }
    return withImported(sample, files.slice(sample.files.length), importsRealFile);
  });
}

/** A path without what an import may leave out. */
function moduleOf(file: string): string {
  return path.join(file.replace(SCRIPT_EXTENSION, '').replace(/(^|\/)index$/, '$1'), '.').replace(/\/$/, '');
}

function isOnDisk(target: string, reads: Reads): boolean {
  const stems = [target.replace(SCRIPT_EXTENSION, ''), nodePath.join(target, 'index')];
  const files = [target, ...stems.flatMap((stem) => ENDINGS.map((ending) => stem + ending))];
  reads.files.push(...files);
  return [...files, nodePath.join(target, 'package.json')].some((file) => statsOf(file)?.isFile());
}

/** An incomplete sample is held only to declared types, which JavaScript and JSON do not have. */
function isImportable({ lang }: NumberedBlock, specifier: string, mayBeIncomplete: boolean): boolean {
  if (specifier.endsWith('.json')) return lang === 'json' && !mayBeIncomplete;
  return mayBeIncomplete ? !!extensionOf(lang)?.includes('ts') : !!extensionOf(lang);
}

/** Those whose title is the path that the import leads to, or else has the same end, as `src/a.ts` and `./a` do. */
function matching<T extends { name: string }>(candidates: T[], specifier: string, from = ''): T[] {
  const exact = moduleOf(path.join(path.dirname(from), specifier));
  const tail = moduleOf(specifier).replace(/^(\.\.\/)+/, '');
  const endsAlike = ({ name }: T): boolean =>
    `/${moduleOf(name)}`.endsWith(`/${tail}`) || tail.endsWith(`/${moduleOf(name)}`);
  const isExact = ({ name }: T): boolean => moduleOf(name) === exact;
  // Without a folder in the importer's title, the path says too little to outweigh the order of the page.
  if (!from.includes('/')) return candidates.filter((each) => isExact(each) || endsAlike(each));
  return [...candidates.filter(isExact), ...candidates.filter(endsAlike)];
}

/** Docs often show a part of a file. A block that elides code or lacks an imported name is such a part. */
function showsAllOf(code: string, clause: string): boolean {
  const [, unbraced = '', braced = ''] = /^([^{]*)(?:\{([^}]*))?/.exec(clause)!;
  const names = [
    ...(/^[\w$]/.test(unbraced) ? ['default'] : []),
    ...braced.split(',').flatMap((each) => /^\s*(?:type\s+)?([\w$]+)/.exec(each)?.[1] ?? []),
  ];
  const exports =
    code.match(/^\s*export\s+(?:default\b|(?:type\s+)?\{[^}]*\}|(?:const|let|var)\s*[{[][^=]*|[\w$ *]+)/gm) ?? [];
  const exported = new Set(exports.join(' ').match(/[\w$]+/g));
  return (
    exports.length > 0 &&
    !ELISION.test(code) &&
    !ELISION_IN_WORDS.test(code) &&
    names.every((name) => exported.has(name))
  );
}

/** A page may show a file in several parts. One is not the whole if the importer uses a member that only another has. */
function lacksShownMember(code: string, importer: string, versions: { code: string }[]): boolean {
  const wordsOf = (text: string): Set<string> => new Set(text.match(/[\w$]+/g));
  const [own, shown] = [wordsOf(code), wordsOf(versions.map((each) => each.code).join('\n'))];
  const members = importer.match(/(?<=\.)[\w$]+(?![\w$'"])|(?<=[{,]\s{0,40})[\w$]+(?=\s*[:,}])/g) ?? [];
  return members.some((name) => shown.has(name) && !own.has(name));
}

/** Where the file must stand for an import of `target` to find it. */
function fileNameFor(target: string, title: string, { lang }: NumberedBlock): string {
  if (lang === 'json' || lang === 'vue') return target;
  const extension = title.endsWith('.d.ts') ? '.d.ts' : `.${extensionOf(lang)}`;
  const written = SCRIPT_EXTENSION.exec(title)?.[0] ?? extension;
  const isIndex = /(^|\/)index\.[^/]+$/.test(title) && !/(^|\/)index(\.\w+)?$/.test(target);
  const stem = isIndex ? path.join(target, 'index') : target.replace(SCRIPT_EXTENSION, '');
  return stem + (extension.endsWith('x') ? extension : written);
}

/** No file may stand above the sample's folder, so where one would, all move down. A real import forbids that. */
function withImported(sample: Sample, found: PageFile[], importsRealFile: boolean): Sample {
  const depthOf = ({ name }: PageFile): number => /^(\.\.\/)*/.exec(name)![0].length / 3;
  const canMove = !importsRealFile && !sample.compile?.emit && !sample.compileShown;
  const imported = found.filter((file) => canMove || depthOf(file) === 0);
  if (imported.length === 0) return sample;

  const folder = 'sample/'.repeat(Math.max(...imported.map(depthOf)));
  const isTaken = imported.some(({ name }) => moduleOf(name) === moduleOf(sample.entry));
  const moved = (name: string): string =>
    path.join(folder, isTaken && name === sample.entry ? `sample${path.extname(name)}` : name);
  const added = imported.map(({ name, text }) => ({ name: path.join(folder, name), text }));
  const extend = (request: Sample['compile']): Sample['compile'] =>
    request && {
      ...request,
      files: [
        ...request.files.map((file) => ({ ...file, name: moved(file.name) })),
        ...added.map((file) => ({ ...file, hovers: [] })),
      ],
    };
  return {
    ...sample,
    entry: moved(sample.entry),
    files: [...sample.files.map((file) => ({ ...file, name: moved(file.name) })), ...added],
    compile: extend(sample.compile),
    compileShown: extend(sample.compileShown),
  };
}
