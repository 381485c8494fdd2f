// Lists the public names of a built copy of this package, by kind.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { parse, print } from 'graphql';
import { globSync } from 'tinyglobby';

const FIXTURES = fileURLToPath(new URL('../../test/fixtures/released', import.meta.url));
const PROJECTS = ['project', 'inferred'];

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
const filesIn = (root, pattern) => globSync(pattern, { cwd: root, absolute: true });
const load = (file) => import(pathToFileURL(file).href);
const commandOf = (root) => path.join(root, JSON.parse(read(root, 'package.json')).bin['code-samples']);

/** Checks a copy of each project whose regions and baseline a release wrote. */
export function checkReleasedProjects(root) {
  return Object.fromEntries(PROJECTS.map((name) => [name, checkCopyOf(name, root)]));
}

function checkCopyOf(project, root) {
  const cwd = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'code-samples-released-')));
  try {
    fs.cpSync(path.join(FIXTURES, project), cwd, { recursive: true });
    // `--nocache` is a released flag that the help does not list.
    const args = [commandOf(root), 'check', '--nocache', '--html', '--reporter', 'json'];
    const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
    if (!stdout) throw new Error(`The check gave no report:\n${stderr}`);
    return { status, report: JSON.parse(stdout) };
  } finally {
    fs.rmSync(cwd, { recursive: true, force: true });
  }
}

/** `checks` are those of `checkReleasedProjects`. */
export async function surfaceOf(root, checks) {
  const surface = {
    options: optionPaths(JSON.parse(read(root, 'dist/schema.json')), ''),
    flags: flagsOf(root),
    exports: await exportsOf(root),
    graphql: [...(await declaredFields(root)), ...(await resolverFields(root))],
    theme: await themePaths(root),
    cssClasses: cssClassesOf(root),
    rules: Object.keys((await load(filesIn(root, 'dist/{,base/}problem.js')[0])).RULES),
    report: Object.values(checks).flatMap(({ report }) => keyPaths(report, '')),
  };
  return Object.fromEntries(Object.entries(surface).map(([kind, names]) => [kind, [...new Set(names)].sort()]));
}

/** Each option's path, and `PATH=VALUE` for each value of a fixed choice. */
function optionPaths(schema, at) {
  if (typeof schema !== 'object') return [];
  const values = schema.enum ?? ('const' in schema ? [schema.const] : []);
  const inner = [schema.anyOf, schema.oneOf, schema.allOf, schema.items, schema.additionalProperties];
  return [
    ...values.map((value) => `${at}=${value}`),
    ...inner.flat().flatMap((each) => optionPaths(each, at)),
    ...Object.entries(schema.properties ?? {}).flatMap(([key, value]) => {
      const name = at ? `${at}.${key}` : key;
      return [name, ...optionPaths(value, name)];
    }),
  ];
}

function flagsOf(root) {
  const help = (...args) => execFileSync(process.execPath, [commandOf(root), ...args, '--help'], { encoding: 'utf8' });
  const commands = help()
    .split('Commands:')[1]
    .match(/(?<=^ {2})(?!help)[a-z-]+/gm);
  return commands.flatMap((command) => {
    const flags = [...help(command).matchAll(/^ {2}(?:(-\w), )?(--[\w-]+)/gm)].flatMap((match) => match.slice(1));
    return [command, ...flags.filter(Boolean).map((flag) => `${command} ${flag}`)];
  });
}

async function exportsOf(root) {
  const names = [];
  for (const [entry, target] of Object.entries(JSON.parse(read(root, 'package.json')).exports)) {
    if (!target.require) {
      if (filesIn(root, target.default ?? target).length > 0) names.push(entry);
      continue;
    }
    const required = createRequire(import.meta.url)(path.join(root, target.require));
    const requiredNames = typeof required === 'function' ? ['default'] : Object.keys(required);
    const importedNames = Object.keys(await load(path.join(root, target.import)));
    names.push(...importedNames.map((name) => `${entry} import ${name}`));
    names.push(...requiredNames.map((name) => `${entry} require ${name}`));
  }
  return names;
}

/** Fields with their types and arguments, and the values of enums. */
async function declaredFields(root) {
  const modules = await Promise.all(filesIn(root, 'dist/gatsby/**/schema.js').map(load));
  const texts = modules.flatMap(Object.values).filter((value) => typeof value === 'string' && /^\s*type /m.test(value));
  return texts
    .flatMap((text) => parse(text).definitions)
    .flatMap((type) =>
      (type.fields ?? type.values ?? []).flatMap((field) => {
        const name = `${type.name.value}.${field.name.value}`;
        const args = (field.arguments ?? []).map((argument) => `${name}(${argument.name.value})`);
        return [field.type ? `${name}: ${print(field.type)}` : name, ...args];
      }),
    );
}

/** The fields that resolvers add, most of them to the types of other plugins. */
async function resolverFields(root) {
  const modules = await Promise.all(filesIn(root, 'dist/gatsby/**/resolvers.js').map(load));
  const { resolvers, htmlResolvers, componentResolvers } = Object.assign({}, ...modules);
  return [resolvers(), htmlResolvers(['File']), componentResolvers(true)]
    .flatMap(Object.entries)
    .flatMap(([type, fields]) =>
      Object.entries(fields).flatMap(([name, field]) => [
        ...(field.type ? [`${type}.${name}: ${field.type}`] : []),
        ...Object.keys(field.args ?? {}).map((argument) => `${type}.${name}(${argument})`),
      ]),
    );
}

/** The files that a site can shadow, and what each exports: a shadow must export the same. */
async function themePaths(root) {
  const folder = path.join(root, 'plugins/theme/src');
  const { metafile } = await build({
    absWorkingDir: folder,
    entryPoints: filesIn(folder, '**/*.js'),
    outdir: 'unwritten',
    format: 'esm',
    write: false,
    metafile: true,
  });
  return [
    ...globSync('**/*.{js,css}', { cwd: folder }),
    ...Object.values(metafile.outputs).flatMap((file) => file.exports.map((name) => `${file.entryPoint} ${name}`)),
  ];
}

function cssClassesOf(root) {
  const selectors = filesIn(root, 'dist/**/*.css').flatMap((file) => read(file).match(/[^{};]+(?=\{)/g) ?? []);
  return selectors.flatMap((selector) => selector.replace(/\/\*[^]*?\*\//g, '').match(/\.[a-z][\w-]*/g) ?? []);
}

function keyPaths(value, at) {
  if (Array.isArray(value)) return value.flatMap((each) => keyPaths(each, `${at}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    const name = at ? `${at}.${key}` : key;
    return [name, ...keyPaths(inner, name)];
  });
}
