// Tells a generator's output from docs. A name such as `build` or `site` is never enough: real docs have those too.
import fs from 'node:fs';
import path from 'node:path';

/** Folders that only a tool writes to. */
const TOOL_FOLDER =
  /\/(\.(docusaurus|next|nuxt|output|astro|svelte-kit|vercel|netlify|jekyll-cache|contentlayer)|\.v(ite|ue)press\/(dist|cache|\.temp))$/;

interface Generator {
  configFile: RegExp;
  /** The folders that it writes, beside that file. */
  writes: string[];
  /** Captures the folder that the config file names instead. */
  setting?: RegExp;
}

const GENERATORS: Generator[] = [
  { configFile: /^gatsby-config\.[cm]?[jt]s$/, writes: ['public'] },
  { configFile: /^docusaurus\.config\.[cm]?[jt]s$/, writes: ['build'] },
  { configFile: /^astro\.config\.[cm]?[jt]s$/, writes: ['dist'] },
  { configFile: /^next\.config\.[cm]?[jt]s$/, writes: ['out'] },
  { configFile: /^rspress\.config\.[cm]?[jt]s$/, writes: ['doc_build'] },
  { configFile: /^(\.eleventy|eleventy\.config)\.[cm]?js$/, writes: ['_site'] },
  { configFile: /^_config\.ya?ml$/, writes: ['_site'], setting: /^(?:destination|public_dir):\s*["']?([^\s"']+)/m },
  { configFile: /^mkdocs\.ya?ml$/, writes: ['site'], setting: /^site_dir:\s*["']?([^\s"']+)/m },
  { configFile: /^book\.toml$/, writes: ['book'], setting: /^build-dir\s*=\s*["']([^"']+)/m },
  { configFile: /^book\.json$/, writes: ['_book'] },
  { configFile: /^hugo\.(toml|ya?ml|json)$/, writes: ['public'], setting: /^publishDir\s*[=:]\s*["']?([^\s"']+)/m },
  { configFile: /^conf\.py$/, writes: ['_build'] },
];

/** Files that a generator leaves in its output, wherever that is. All of one entry must be there. */
const FINGERPRINTS = [
  ['page-data/app-data.json'], // Gatsby
  ['_astro', 'index.html'],
  ['_next/static'],
  ['hashmap.json', 'assets'], // VitePress
  ['search/search_index.json', '404.html'], // MkDocs
  ['print.html', '404.html', '.nojekyll'], // mdBook
];

const USUAL_NAME = /^_?(public|build|dist|out|output|site|book|html|www)$/;
const ENTRY_FIELDS = ['main', 'module', 'types', 'typings', 'exports', 'bin'];

/** Whether a folder is written by a site generator or a compiler. `siblings` are the names that stand beside it. */
export function isGeneratedFolder(folder: string, siblings: string[]): boolean {
  const has = (file: string): boolean => fs.existsSync(path.join(folder, file));
  if (TOOL_FOLDER.test(folder.replaceAll(path.sep, '/')) || isConfiguredOutput(folder, siblings)) return true;
  if (has('index.html') && FINGERPRINTS.some((files) => files.every(has))) return true;
  if (!USUAL_NAME.test(path.basename(folder))) return false;
  return FINGERPRINTS.some((files) => files.every(has)) || hasGeneratedHomePage(folder) || isPackageBuild(folder);
}

function isConfiguredOutput(folder: string, siblings: string[]): boolean {
  const parent = path.dirname(folder);
  return GENERATORS.some(({ configFile, writes, setting }) => {
    const config = siblings.find((name) => configFile.test(name));
    if (!config) return false;
    const named = setting?.exec(readText(path.join(parent, config)))?.[1];
    return (named ? [named] : writes).some((each) => path.resolve(parent, each) === folder);
  });
}

/** A home page that is written by hand, as Docsify's and Vite's are, names no generator. */
function hasGeneratedHomePage(folder: string): boolean {
  const page = readText(path.join(folder, 'index.html'));
  const [tag] = /<meta\s[^>]*\bname=["']?generator\b[^>]*>/i.exec(page) ?? [];
  // These convert a document in place.
  return tag !== undefined && !/pandoc|asciidoctor/i.test(tag);
}

/** The package beside it is entered through this folder, or its compiler writes there. A build may copy the README. */
function isPackageBuild(folder: string): boolean {
  const [parent, name] = [path.dirname(folder), path.basename(folder)];
  if (new RegExp(`"outDir"\\s*:\\s*"(\\./)?${name}/?"`).test(readText(path.join(parent, 'tsconfig.json')))) return true;
  if (!/^(dist|build|out)$/.test(name)) return false;
  try {
    const manifest = JSON.parse(readText(path.join(parent, 'package.json'))) as Record<string, unknown>;
    return new RegExp(`"(\\./)?${name}/`).test(JSON.stringify(ENTRY_FIELDS.map((field) => manifest[field])));
  } catch {
    return false;
  }
}

function readText(file: string): string {
  try {
    return fs.readFileSync(file, 'utf8');
  } catch {
    return '';
  }
}
