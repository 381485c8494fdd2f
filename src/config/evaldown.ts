import * as z from 'zod';

const evaldownSettings = z.strictObject({
  commentMarker: z
    .string()
    .regex(/^[a-z][\w-]*$/i, 'Give one word, such as "unexpected-markdown".')
    .default('evaldown')
    .describe('The first word of a comment that holds flags.'),
  require: z
    .union([z.string(), z.array(z.string())])
    .default([])
    .describe("Files or modules that run before each document's blocks. What they declare is global."),
  outputCapture: z
    .enum(['return', 'console'])
    .default('return')
    .describe('What an output block shows, unless the block has the flag `return` or `console`.'),
});

export const evaldownSchema = z
  .union([z.boolean(), evaldownSettings])
  .default(false)
  .describe('Whether to run documents as evaldown does: every block, in order, with shared globals.');

/** `undefined` when the option is off. */
export function commentMarkerOf({ evaldown }: { evaldown?: z.output<typeof evaldownSchema> }): string | undefined {
  return typeof evaldown === 'object' ? evaldown.commentMarker : evaldown ? 'evaldown' : undefined;
}
