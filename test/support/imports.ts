import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path/posix';
import ts from 'typescript';
import { packageNameOf } from '../../src/base/packages.js';

const CREATE_REQUIRE = String.raw`createRequire\d*\(import\.meta\.url\)`;

/** What is loaded with a `require` that the code made itself, or that the bundler renamed. */
function lazilyRequired(text: string): string[] {
  const names = text.match(new RegExp(String.raw`\b\w+(?= = ${CREATE_REQUIRE};)`, 'g')) ?? [];
  const callee = [CREATE_REQUIRE, '__require', ...names.map((name) => `\\b${name}`)].join('|');
  const calls = new RegExp(String.raw`(?:${callee})(?:\.resolve)?\("([^"]+)"\)`, 'g');
  return [...text.matchAll(calls)].map(([, specifier]) => specifier);
}

/** What some of a package's scripts import, and is neither one of them, nor a dependency or a peer, nor built in. */
export function unresolvedImports(folder: string, scripts: string[]): string[] {
  const read = (file: string) => fs.readFileSync(path.join(folder, file), 'utf8');
  const { name, dependencies, peerDependencies } = JSON.parse(read('package.json'));
  // Yarn's Plug'n'Play provides `pnpapi`.
  const packages = [name, 'pnpapi', ...Object.keys({ ...dependencies, ...peerDependencies })];
  return scripts.flatMap((file) => {
    const text = read(file);
    const imported = ts.preProcessFile(text, true, true).importedFiles.map(({ fileName }) => fileName);
    const resolves = (specifier: string) =>
      specifier.startsWith('.')
        ? !/\.[cm]?js$/.test(specifier) || scripts.includes(path.join(path.dirname(file), specifier))
        : specifier.startsWith('#') || isBuiltin(specifier) || packages.includes(packageNameOf(specifier));
    const specifiers = [...imported, ...lazilyRequired(text)];
    return specifiers.filter((specifier) => !resolves(specifier)).map((specifier) => `${file}: ${specifier}`);
  });
}
