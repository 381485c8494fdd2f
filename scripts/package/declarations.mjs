// The public types name those of bundled packages, such as zod's. Users lack those packages, so their types are copied.
import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path/posix';
import ts from 'typescript';
import { INSTALLED, packageNameAt } from './manifest.mjs';

const RESOLUTION = { module: ts.ModuleKind.Preserve, moduleResolution: ts.ModuleResolutionKind.Bundler };

/**
 * Makes what some declaration files import, at any depth, resolve from the installed package alone. Returns those
 * files of dist/, and the files of other packages that it copied there.
 */
export function gatherDeclarations(entries) {
  const sources = new Set(entries);
  // Our own files have relative paths, since the checkout may itself be in a node_modules folder.
  const placeOf = (file) => (file.startsWith('dist/') ? file : `dist/bundled-types/${packageNameAt(file)}`);
  // A set's iterator also reaches what is added on the way.
  for (const file of sources) {
    let text = fs.readFileSync(file, 'utf8');
    for (const { text: specifier, pos } of specifiersIn(file, text).reverse()) {
      if (isBuiltin(specifier) || isInstalled(specifier) || specifier.endsWith('.css')) continue;
      const found = ts.resolveModuleName(specifier, file, RESOLUTION, ts.sys).resolvedModule;
      if (!found) throw new Error(`${file} imports "${specifier}", which has no types.`);
      const target = found.resolvedFileName;
      sources.add(target);
      if (specifier.startsWith('.')) continue;
      const relative = path.relative(path.dirname(placeOf(file)), placeOf(target)).replace(/\.d\.([cm]?)ts$/, '.$1js');
      const start = text.indexOf(specifier, pos);
      text = `${text.slice(0, start)}${relative.startsWith('../') ? '' : './'}${relative}${text.slice(start + specifier.length)}`;
    }
    fs.mkdirSync(path.dirname(placeOf(file)), { recursive: true });
    fs.writeFileSync(placeOf(file), text);
  }
  return { files: [...sources].map(placeOf), copied: [...sources].filter((file) => !file.startsWith('dist/')) };
}

/** In their order. `ts.preProcessFile` would miss `export * as name from`. */
function specifiersIn(file, text) {
  const found = [];
  const visit = (node) => {
    const specifier = ts.isImportTypeNode(node) ? node.argument.literal : node.moduleSpecifier;
    if (specifier) found.push(specifier);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(file, text, ts.ScriptTarget.Latest));
  return found;
}

function isInstalled(specifier) {
  return INSTALLED.some((name) => name === `@types/${specifier}` || `${specifier}/`.startsWith(`${name}/`));
}
