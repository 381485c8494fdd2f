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

  const linked = (parts: CommentDisplayPart[], owner: Reflection): CommentDisplayPart[] =>
    parts.flatMap((part) => {
      if (part.kind !== 'text' || !part.text.includes('[[')) return part;
      const pieces: CommentDisplayPart[] = [];
      let done = 0;
      for (const mention of findMentions(part.text)) {
        const link = part.text[mention.start - 1] === '\\' ? undefined : linkOf(mention, owner);
        if (!link) continue;
        pieces.push({ kind: 'text', text: part.text.slice(done, mention.start) }, link);
        done = mention.start + mention.length;
      }
      return [...pieces, { kind: 'text', text: part.text.slice(done) }];
    });

  for (const reflection of Object.values(project.reflections)) {
    const { comment } = reflection;
    if (!comment) continue;
    comment.summary = linked(comment.summary, reflection);
    for (const tag of comment.blockTags) tag.content = linked(tag.content, reflection);
  }
}
