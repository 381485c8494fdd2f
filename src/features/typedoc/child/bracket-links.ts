// Reads `[[Name]]` in doc comments as `{@link Name}`, as TypeDoc did before its version 0.23.
import { ReflectionKind } from 'typedoc';
import type { CommentDisplayPart, Converter, ProjectReflection, Reflection } from 'typedoc';
import { findMentions, type Mention } from '../../../core/documents/mentions.js';

/** A name that leads nowhere stays as written: `[[Prototype]]` is a term of the language, and no link. */
export function linkBrackets(project: ProjectReflection, converter: Converter): void {
  const modules = project.getReflectionsByKind(ReflectionKind.Module);

  const linkOf = ({ target, label }: Mention, owner: Reflection): CommentDisplayPart | undefined => {
    // TypeDoc looks in the scopes around the owner. A link in prose also reaches the exports of other entry points.
    for (const scope of [owner, ...modules]) {
      const [part] = converter.resolveLinks([{ kind: 'inline-tag', tag: '@link', text: target }], scope);
      if (part?.kind === 'inline-tag' && part.target) return { ...part, text: label ?? target };
    }
    return undefined;
  };

  const linked = (parts: CommentDisplayPart[], owner: Reflection): CommentDisplayPart[] => {
    const written = parts.map(({ text }) => text).join('');
    if (!written.includes('[[')) return parts;
    // A label may have code in it, which is a part of its own. Nothing else of those parts is read.
    const prose = parts
      .map(({ kind, text }) => (kind === 'text' ? text : (kind === 'code' ? '`' : '\0').repeat(text.length)))
      .join('');
    const pieces: CommentDisplayPart[] = [];
    let done = 0;
    for (const mention of findMentions(prose)) {
      const end = mention.start + mention.length;
      const label = mention.label?.includes('`')
        ? /\|([^]*)]]$/.exec(written.slice(mention.start, end))?.[1]?.trim()
        : undefined;
      const isText = prose[mention.start - 1] === '\\' || mention.label?.includes('\0');
      const link = isText ? undefined : linkOf({ ...mention, label: label ?? mention.label }, owner);
      if (!link) continue;
      pieces.push(...sliceParts(parts, done, mention.start), link);
      done = end;
    }
    return [...pieces, ...sliceParts(parts, done, Infinity)];
  };

  for (const reflection of Object.values(project.reflections)) {
    const { comment } = reflection;
    if (!comment) continue;
    comment.summary = linked(comment.summary, reflection);
    for (const tag of comment.blockTags) tag.content = linked(tag.content, reflection);
  }
}

/** The parts between two offsets of their joined text. */
function sliceParts(parts: CommentDisplayPart[], start: number, end: number): CommentDisplayPart[] {
  let next = 0;
  return parts.flatMap((part) => {
    const at = next;
    next += part.text.length;
    if (part.kind !== 'text') return start <= at && at < end ? part : [];
    const text = part.text.slice(Math.max(0, start - at), Math.max(0, end - at));
    return text ? { ...part, text } : [];
  });
}
