import type { Options } from '../../src/config/schema.js';
import { validateOptions } from '../../src/config/validate.js';
import { readDocument } from '../../src/core/documents/readers/read.js';
import { renderDocument } from '../../src/output/html/document/document.js';
import { blocks } from './documents.js';

/** Reads and renders a document without checking its samples. */
export async function renderText(name: string, text: string, options: Options = {}) {
  const config = { ...validateOptions(options, 'the options'), root: '/' };
  const document = await readDocument({ path: `/${name}`, text }, config);
  const result = {
    document,
    blocks: blocks(document),
    samples: [],
    problems: [],
    unchecked: {},
    links: [],
    digest: '',
  };
  return { ...result, ...(await renderDocument(result, config)) };
}
