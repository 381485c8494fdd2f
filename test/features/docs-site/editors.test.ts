import lzString from 'lz-string';
import { expect, test } from 'vitest';
import { checkSite } from '../../support/docs-site.js';
import { project } from '../../support/project.js';

const installed = (name: string, manifest: object, code: string) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify(manifest),
  [`node_modules/${name}/index.js`]: code,
  [`node_modules/${name}/index.d.ts`]: 'export const value: number;',
});

async function editorsOf(files: Record<string, string>, src: string) {
  const root = project({ 'docs/index.md': `<Playground src="${src}" />\n`, ...files });
  const { demos, failures } = await checkSite(root, {});
  expect(failures).toEqual([]);
  const [stackBlitz, codePen, codeSandbox] = demos[0].editors;
  return {
    jsonOf: (name: string) => JSON.parse(stackBlitz.fields[`project[files][${name}]`]),
    sandbox: JSON.parse(
      lzString.decompressFromBase64(codeSandbox.fields.parameters.replaceAll('-', '+').replaceAll('_', '/')),
    ),
    pen: JSON.parse(codePen.fields.data),
  };
}

test('StackBlitz and CodeSandbox get the options that the demo was checked with, less those that name local files', async () => {
  const kept = { strict: false, target: 'es2020', lib: ['es5'], experimentalDecorators: true, jsxFactory: 'h' };
  const compilerOptions = { ...kept, jsx: 'react', types: [], paths: { '~/*': ['./docs/*'] } };
  const { jsonOf, sandbox } = await editorsOf(
    {
      'tsconfig.json': JSON.stringify({ compilerOptions }),
      'docs/demo.tsx': 'const h = (tag, props) => tag;\n<b />;\n',
    },
    'demo.tsx',
  );
  expect(jsonOf('tsconfig.json').compilerOptions).toEqual({
    ...kept,
    jsx: 'react',
    module: 'es2020',
    moduleResolution: 'bundler',
    esModuleInterop: true,
    noEmit: true,
  });
  expect(JSON.parse(sandbox.files['tsconfig.json'].content)).toEqual(jsonOf('tsconfig.json'));
  expect(sandbox.files['index.tsx'].content).toContain('<b />');
});

test('packages share one copy of their peer, though the demo does not import it', async () => {
  const peer = { peerDependencies: { react: '*', absent: '*' } };
  const { jsonOf, pen } = await editorsOf(
    {
      ...installed('react', { version: '18.2.0' }, 'export const value = 1;'),
      ...installed('react-dom', { version: '18.2.0', ...peer }, "export { value } from 'react';"),
      ...installed('@ui/kit', { version: '2.0.0', ...peer }, "export { value } from 'react';"),
      'docs/demo.ts':
        "import * as dom from 'react-dom';\nimport * as kit from '@ui/kit';\nthrow dom.value + kit.value;\n",
    },
    'demo.ts',
  );
  expect(JSON.parse(/importmap">([^]*?)<\/script>/.exec(pen.html)![1]).imports).toEqual({
    react: 'https://esm.sh/react@18.2.0',
    'react/': 'https://esm.sh/react@18.2.0/',
    'react-dom': 'https://esm.sh/react-dom@18.2.0?external=react',
    'react-dom/': 'https://esm.sh/react-dom@18.2.0&external=react/',
    '@ui/kit': 'https://esm.sh/@ui/kit@2.0.0?external=react',
    '@ui/kit/': 'https://esm.sh/@ui/kit@2.0.0&external=react/',
  });
  expect(jsonOf('package.json').dependencies).toEqual({ react: '18.2.0', 'react-dom': '18.2.0', '@ui/kit': '2.0.0' });
});
