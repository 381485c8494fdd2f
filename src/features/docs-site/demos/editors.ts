// The forms that StackBlitz, CodePen and CodeSandbox take a new project from.
import lzString from 'lz-string';
import { escapeHtml } from '../../../base/markup.js';
import type { EditorForm } from '../shared/types.js';
import type { Bundle } from './bundle.js';
import { DEFAULT_MARKUP } from './frame.js';

/** `options` are the compiler options that the demo was checked with. */
export function editorForms(bundle: Bundle, title: string, options: Record<string, unknown>): EditorForm[] {
  const project = viteProject(bundle, title, options);
  return [stackBlitz(project, title), codePen(bundle, title), codeSandbox(project)];
}

interface ViteProject {
  entry: string;
  files: Record<string, string>;
}

function viteProject(
  { portable, markup, packages }: Bundle,
  title: string,
  options: Record<string, unknown>,
): ViteProject {
  const entry = `index.${portable.extension}`;
  const manifest = {
    private: true,
    type: 'module',
    scripts: { dev: 'vite' },
    dependencies: packages,
    devDependencies: { vite: '^6.0.0' },
  };
  const compilerOptions = {
    ...options,
    // Vite reads JSX settings from here, and cannot serve JSX that is preserved. Our own bundle compiles it likewise.
    ...(entry.endsWith('x') && { jsx: options.jsx === 'react' ? 'react' : 'react-jsx' }),
    ...(/\.jsx?$/.test(entry) && { allowJs: true }),
    noEmit: true,
  };
  const files = {
    'package.json': JSON.stringify(manifest, null, 2),
    'tsconfig.json': JSON.stringify({ compilerOptions }, null, 2),
    'index.html': [
      '<!doctype html>',
      `<title>${escapeHtml(title)}</title>`,
      ...(portable.css ? ['<link rel="stylesheet" href="style.css" />'] : []),
      markup ?? DEFAULT_MARKUP,
      `<script type="module" src="${entry}"></script>\n`,
    ].join('\n'),
    [entry]: portable.source,
    ...(portable.css && { 'style.css': portable.css }),
  };
  return { entry, files };
}

function stackBlitz({ entry, files }: ViteProject, title: string): EditorForm {
  return {
    service: 'StackBlitz',
    action: `https://stackblitz.com/run?file=${entry}`,
    fields: {
      'project[title]': title,
      'project[description]': title,
      'project[template]': 'node',
      ...Object.fromEntries(Object.entries(files).map(([name, text]) => [`project[files][${name}]`, text])),
    },
  };
}

/** Its Define API takes the files compressed, in base64url. Vite needs its server environment. */
function codeSandbox({ entry, files }: ViteProject): EditorForm {
  const contents = Object.fromEntries(Object.entries(files).map(([name, content]) => [name, { content }]));
  const base64 = lzString.compressToBase64(JSON.stringify({ files: contents }));
  return {
    service: 'CodeSandbox',
    action: 'https://codesandbox.io/api/v1/sandboxes/define?environment=server',
    fields: {
      parameters: base64.replaceAll('+', '-').replaceAll('/', '_').replace(/=+$/, ''),
      query: `file=/${entry}`,
    },
  };
}

/** A pen has no build step, so it gets JavaScript, and an import map for packages. */
function codePen({ portable, markup, packages, sharedPackages }: Bundle, title: string): EditorForm {
  const imports = Object.entries(packages).flatMap(([name, version]) => {
    const url = `https://esm.sh/${name}@${version}`;
    // Without `external`, esm.sh gives a package its own newest copy of what it needs, and two Reacts break hooks.
    const shared = sharedPackages[name]!.join(',');
    // A prefix must end in a slash, so there the query goes in the path.
    return [
      [name, shared ? `${url}?external=${shared}` : url],
      [`${name}/`, shared ? `${url}&external=${shared}/` : `${url}/`],
    ];
  });
  const map = JSON.stringify({ imports: Object.fromEntries(imports) }, null, 2);
  const html =
    (imports.length > 0 ? `<script type="importmap">\n${map}\n</script>\n` : '') + (markup ?? DEFAULT_MARKUP);
  const data = { title, html, css: portable.css, js: portable.script, js_module: true };
  return { service: 'CodePen', action: 'https://codepen.io/pen/define', fields: { data: JSON.stringify(data) } };
}
