// Doc comments as Markdown, with their links resolved.
import { Reflection } from 'typedoc';
import type { Comment, CommentDisplayPart, CommentTag, ProjectReflection } from 'typedoc';
import type { ApiComment, ApiExample, Example } from '../types.js';
import { exampleKey } from '../example-key.js';

/** Modifiers that a reader must know of. Others, such as `@sealed`, are for tools. */
const STAGES = ['@alpha', '@beta', '@experimental'] as const;

export class Comments {
  constructor(
    private readonly project: ProjectReflection,
    private readonly urlOf: (target: Reflection) => string,
  ) {}

  markdown(parts: readonly CommentDisplayPart[] = []): string {
    return parts
      .map((part) => {
        if (part.kind !== 'inline-tag' && part.kind !== 'relative-link') return part.text;
        if (part.kind === 'relative-link') {
          const { project } = this;
          const file = typeof part.target === 'number' ? project.files.resolve(part.target, project) : undefined;
          return file instanceof Reflection ? this.urlOf(file) : part.text;
        }
        const url = part.target instanceof Reflection ? this.urlOf(part.target) : part.target;
        const text = part.tag === '@linkcode' ? `\`${part.text}\`` : escapedLabel(part.text);
        return typeof url === 'string' ? `[${text}](<${url}>)` : text;
      })
      .join('')
      .trim();
  }

  /** Several comments on one thing are read as one. */
  of(...given: (Comment | undefined)[]): ApiComment | null {
    const comments = given.filter((each) => each !== undefined);
    if (comments.length === 0) return null;
    const tags = comments.flatMap((comment) => [
      ...STAGES.filter((tag) => comment.hasModifier(tag)).map((tag) => ({ name: tag.slice(1), text: '' })),
      ...comment.blockTags.map(({ tag, content }) => ({ name: tag.slice(1), text: this.markdown(content) })),
    ]);
    return { summary: comments.map(({ summary }) => this.markdown(summary)).find(Boolean) ?? '', tags };
  }

  /** TypeDoc has the titles and the prose, and `found` the places. Their code ties the two together. */
  examples(comments: (Comment | undefined)[], found: Example[]): ApiExample[] {
    const unused = new Set(found);
    const keyOf = (code: string): string | undefined => {
      const fitting = [...unused].filter((each) => normalizeCode(code).includes(codeOf(each)));
      const [best] = fitting.sort((a, b) => codeOf(b).length - codeOf(a).length);
      return best && unused.delete(best) ? exampleKey(best.opening) : undefined;
    };
    return comments.flatMap((comment) => comment?.getTags('@example') ?? []).map((tag) => this.example(tag, keyOf));
  }

  private example({ name, content }: CommentTag, keyOf: (code: string) => string | undefined): ApiExample {
    // TypeDoc takes a fence that opens on the tag's own line for a title.
    if (name?.startsWith('```')) return { title: null, parts: [{ markdown: name, key: keyOf(name) }] };
    const runs: CommentDisplayPart[][] = [];
    for (const part of content) {
      const run = runs.at(-1);
      if (run && !isFence(part) && !isFence(run[0]!)) run.push(part);
      else runs.push([part]);
    }
    const parts = runs.map((run) => ({
      markdown: this.markdown(run),
      key: isFence(run[0]!) ? keyOf(run[0]!.text) : undefined,
    }));
    return { title: name ?? null, parts: parts.filter(({ markdown }) => markdown !== '') };
  }
}

function isFence({ kind, text }: CommentDisplayPart): boolean {
  return kind === 'code' && /^\s*```/.test(text);
}

function codeOf({ lines }: Example): string {
  return normalizeCode(lines.map(({ text }) => text).join(''));
}

/** TypeDoc indents code in its own way, takes out escapes, keeps the marks of a quote, and parts included backticks. */
function normalizeCode(code: string): string {
  return code.replace(/[\s\\>\u200B]/g, '');
}

/** Within a code span, a backslash would be shown. */
function escapedLabel(text: string): string {
  return text.replace(/(?<!`)(`+)(?!`).*?[^`]\1(?!`)|[[\]<]/g, (found, ticks?: string) =>
    ticks ? found : `\\${found}`,
  );
}
