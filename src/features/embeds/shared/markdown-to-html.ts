export async function markdownToHtml(markdown: string): Promise<string> {
  const { parseMarkdown } = await import('../../../core/documents/readers/markdown/tree.js');
  const { toHast } = await import('mdast-util-to-hast');
  const { toHtml } = await import('hast-util-to-html');
  const raw = { allowDangerousHtml: true };
  return toHtml(toHast(await parseMarkdown(markdown, 'markdown'), raw), raw);
}
