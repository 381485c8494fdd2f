import { expect, onTestFinished, test } from 'vitest';
import { build, makeSite, removeSite, serve } from '../support/e2e/site.js';

test("a deferred page queries and renders samples in Gatsby's rendering engine", async () => {
  const root = makeSite('base', 'deferred');
  onTestFinished(() => removeSite(root));
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(`${root}/without-sharp.cjs`)}` };
  const { exitCode, output } = await build(root, [], env);
  expect(exitCode, output).toBe(0);
  const server = await serve(root, [], env);
  onTestFinished(() => server.stop());

  const { result } = (await (await fetch(`${server.url}/page-data/deferred/page-data.json`)).json()) as any;
  const { file, cmsPost, componentInMdx } = result.data;
  expect(file.childrenCodeSample[0]).toEqual({
    status: 'PASSED',
    html: expect.stringMatching(/data-transformed.*const greeting: string/),
  });
  expect(file.childMarkdownRemark.html).toContain('const size: number');
  expect(cmsPost.childHtmlRehype.html).toContain('const sizes: number[]');
  expect(componentInMdx.mdx.codeSamples).toEqual([{ status: 'PASSED' }]);
});
