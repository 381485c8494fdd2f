/** Names an `@example` block by where it opens, which its symbol and its sample both know. */
export function exampleKey({ file, line }: { file: string; line: number }): string {
  return `${file}:${line}`;
}
