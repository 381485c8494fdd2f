import * as z from 'zod';
import { UsageError } from '../base/problem.js';
import { didYouMean } from '../base/suggest.js';
import { optionsSchema, type Config } from './schema.js';

/** Options with their defaults. Throws a `UsageError` that lists every fault; `text` lets it name their lines. */
export function validateOptions(options: unknown, source: string, text?: string): Omit<Config, 'root'> {
  const result = optionsSchema.safeParse(options);
  if (result.success) return result.data;
  const faults = result.error.issues.flatMap((issue) => describe(issue, []));
  const lines = faults.map(({ path, message }) => {
    const line = text?.split('\n').findIndex((candidate) => candidate.includes(path.findLast(isName) ?? '\n')) ?? -1;
    return `${line < 0 ? `In ${source}` : `${source}:${line + 1}`}: ${message}`;
  });
  throw new UsageError(lines.join('\n'));
}

const isName = (part: PropertyKey): part is string => typeof part === 'string';

function describe(issue: z.core.$ZodIssue, parent: PropertyKey[]): { path: PropertyKey[]; message: string }[] {
  const path = [...parent, ...issue.path];
  if (issue.code === 'invalid_union') {
    // Of the forms that an option can take, the author meant the one whose outer shape fits.
    const meant = issue.errors.find((issues) =>
      issues.every((inner) => inner.path.length > 0 || inner.code === 'unrecognized_keys'),
    );
    if (meant) return meant.flatMap((inner) => describe(inner, path));
    const forms = issue.errors.map(([first]) => first?.message.replace(/^.*?expected |, received.*$/g, ''));
    return [{ path, message: `The option "${path.join('.')}" must be ${forms.join(' or ')}.` }];
  }
  if (issue.code === 'unrecognized_keys' || issue.code === 'invalid_key') {
    const owner = issue.code === 'invalid_key' ? path.slice(0, -1) : path;
    const known = knownNames(owner);
    return (issue.code === 'invalid_key' ? [String(path.at(-1))] : issue.keys).map((key) => ({
      path: [...owner, key],
      message: `Unknown option "${[...owner, key].join('.')}".${didYouMean(key, known) || ` Use one of: ${known.join(', ')}.`}`,
    }));
  }
  return [{ path, message: `The option "${path.join('.')}" is wrong. ${issue.message}.` }];
}

type JsonSchema = z.core.JSONSchema.BaseSchema;

/** The names that are allowed in the object at a path. */
function knownNames(path: PropertyKey[]): string[] {
  const whole = z.toJSONSchema(optionsSchema, { io: 'input', unrepresentable: 'any' });
  const forms = (schema: unknown): JsonSchema[] => {
    if (typeof schema !== 'object' || schema === null) return [];
    const { $ref, anyOf } = schema as JsonSchema;
    if ($ref) return forms(whole.$defs?.[$ref.split('/').at(-1)!]);
    return anyOf?.flatMap(forms) ?? [schema as JsonSchema];
  };
  let schemas = forms(whole);
  for (const part of path) {
    schemas = schemas.flatMap((schema) => forms(isName(part) ? schema.properties?.[part] : schema.items));
  }
  return schemas.flatMap((schema) => [
    ...Object.keys(schema.properties ?? {}),
    ...forms(schema.propertyNames).flatMap((names) => names.enum?.map(String) ?? []),
  ]);
}
