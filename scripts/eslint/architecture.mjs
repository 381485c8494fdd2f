// Lint rules that hold the architecture. They are our own, as `import/no-cycle` ignores type imports and folders, and
// `no-restricted-imports` ignores `import()`.
import path from 'node:path';
import { allImports, importsIn, partsOf, pathFinder, ROOT } from './import-graph.mjs';

/** A rule that asks `problemOf(file, import, options)` for a message about each import. */
function importRule(problemOf) {
  return {
    meta: { type: 'problem', schema: [{ type: 'object' }] },
    create: (context) => ({
      Program() {
        const file = path.relative(ROOT, context.filename).replaceAll(path.sep, '/');
        for (const each of importsIn(file, context.sourceCode.text)) {
          const message = problemOf(file, each, context.options[0]);
          if (message) context.report({ loc: context.sourceCode.getLocFromIndex(each.offset), message });
        }
      },
    }),
  };
}

const isIn = (folder, file) => file.startsWith(`${folder}/`);

function layerProblem(file, { name, kind, target }, { layers, lazy, isolated = {}, packages }) {
  const allowed = packages[name.split('/')[0]];
  if (allowed && !allowed.some((folder) => isIn(folder, file))) {
    return `Only ${allowed.join(' and ')} may import "${name}".`;
  }
  if (!target) return undefined;
  if (kind === 'static' && lazy.some(({ from, to }) => isIn(from, file) && isIn(to, target))) {
    return `${target} must load only when it is used. Use import(), or import only its types.`;
  }

  const { folder, from, to } = partsOf(file, target);
  const exposed = isolated[folder];
  if (exposed && from !== to && !exposed.some((each) => target.startsWith(`${folder}/${each}`))) {
    return `${folder}/${from} may not import the insides of ${folder}/${to}. Move what both need to a lower layer.`;
  }
  const order = layers[folder];
  if (!order || from === to) return undefined;
  const rankOf = (part) => order.findIndex((layer) => [layer].flat().includes(part));
  const unlisted = [from, to].find((part) => rankOf(part) < 0);
  if (unlisted) return `${folder}/${unlisted} is in no layer. Move the file, or list its folder in eslint.config.mjs.`;
  if (rankOf(to) < rankOf(from)) return undefined;
  const listed = order.map((layer) => [layer].flat().join(' | ')).join(' < ');
  return `${folder}/${from} may not import ${folder}/${to}. Imports point down (${listed}), so move what both need down.`;
}

const finders = new WeakMap();

/** Chains of imports among files, and among the parts of each folder. */
function currentFinders() {
  const imports = allImports();
  if (!finders.has(imports)) {
    const amongFiles = imports.map((each) => ({ ...each, from: each.file, to: each.target }));
    const amongFolders = imports.map((each) => ({ ...each, ...folderEdge(each.file, each.target) }));
    finders.set(imports, { amongFiles: pathFinder(amongFiles), amongFolders: pathFinder(amongFolders) });
  }
  return finders.get(imports);
}

function folderEdge(file, target) {
  const { folder, from, to } = partsOf(file, target);
  return { from: `${folder}/${from}`, to: `${folder}/${to}` };
}

function circleProblem(file, { target }) {
  if (!target) return undefined;
  const { amongFiles, amongFolders } = currentFinders();
  const { from, to } = folderEdge(file, target);
  const wayBack = from === to ? amongFiles(target, file) : amongFolders(to, from);
  if (!wayBack) return undefined;
  const circle = from === to ? 'of files' : `between ${from} and ${to}`;
  const steps = wayBack.map((step) => `${step.file} imports ${step.target}`).join(', and ');
  return `This import closes a circle ${circle}: ${steps}. Move what both sides need below them.`;
}

export default { rules: { layers: importRule(layerProblem), 'no-circle': importRule(circleProblem) } };
