// The steps that the `raml` option adds to the pipeline.
import { isCode } from '../../base/paths.js';
import type { Problem } from '../../base/problem.js';
import type { Cache } from '../../core/cache/types.js';
import { parseMarkdown } from '../../core/documents/readers/markdown/tree.js';
import type { Document } from '../../core/documents/types.js';
import type { Feature } from '../../core/feature.js';
import type { StepContext } from '../../core/project.js';
import { loadApis } from './load.js';
import { resolveTag, unknownTagWarning } from './resolve.js';
import { findTagsOfAnyName, keyOf, REQUIRED_ATTRIBUTES, type ApiTag } from './tags.js';
import type { RamlApi, TagContent } from './types.js';

export async function start(context: StepContext): Promise<Feature<{ raml: RamlApi[] }>> {
  const { apis, reads } = await loadApis(context);
  return {
    async prepareDocument(document) {
      const tags = await tagsOf(document, context.cache);
      if (tags.length === 0) return { document };
      const tagContents: Record<string, TagContent> = {};
      const problems: Problem[] = [];
      for (const tag of tags) {
        if (!REQUIRED_ATTRIBUTES.has(tag.name)) {
          problems.push(unknownTagWarning(tag, document.file));
          continue;
        }
        const { content, problem } = resolveTag(tag, document.file, apis);
        tagContents[keyOf(tag)] = content;
        if (problem) problems.push(problem);
      }
      return { document, restore: (draft) => ({ ...draft, tagContents, problems: [...draft.problems, ...problems] }) };
    },
    finish: () => ({ problems: apis.flatMap((api) => api.problems), reads, data: { raml: apis } }),
  };
}

async function tagsOf({ text, format, file }: Document, cache: Cache): Promise<ApiTag[]> {
  if ((format !== 'markdown' && format !== 'mdx') || isCode(file) || !/<Api[A-Z]/.test(text)) return [];
  const { value } = await cache.remember('raml-tags', [format, text], async () => {
    // Broken MDX is reported when the document is read.
    const tree = await parseMarkdown(text, format).catch(() => parseMarkdown(text, 'markdown'));
    // A document's own component may take computed values, which only a build can know.
    const found = findTagsOfAnyName(tree).filter(
      ({ tag, isOwn }) =>
        !isOwn || (REQUIRED_ATTRIBUTES.has(tag.name) && !Object.values(tag.attributes).includes(null)),
    );
    return { value: found.map(({ tag }) => tag), reads: { files: [], directories: [] } };
  });
  return value;
}
