// The options for API descriptions.
import * as z from 'zod';

/** A name, or a pattern between slashes. Throws if the pattern is invalid. */
export function nameMatcher(entry: string): (name: string) => boolean {
  const pattern = /^\/.+\/$/.test(entry) ? new RegExp(entry.slice(1, -1)) : undefined;
  return (name) => name === entry || (pattern?.test(name) ?? false);
}

function isValidEntry(entry: string): boolean {
  try {
    nameMatcher(entry);
    return true;
  } catch {
    return false;
  }
}

const names = z.array(z.string().refine(isValidEntry, 'What stands between slashes must be a regular expression'));

export const ramlSchema = z.strictObject({
  apis: z
    .record(z.string(), z.string())
    .describe('The root file of each RAML or OpenAPI description, by its `apiKey`.'),
  moveTypePropertiesToTop: names.default([]).describe('Properties to list first, by name or by `/pattern/`.'),
  moveTypePropertiesToBottom: names.default([]).describe('Properties to list last.'),
  moveEndpointQueryParametersToTop: names.default([]).describe('Query parameters to list first.'),
  moveEndpointQueryParametersToBottom: names.default([]).describe('Query parameters to list last.'),
});

export type RamlSettings = z.output<typeof ramlSchema>;
