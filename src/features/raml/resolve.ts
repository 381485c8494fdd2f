// Finds what a tag names in the descriptions.
import { problem, type Problem } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import { REQUIRED_ATTRIBUTES, type ApiTag } from './tags.js';
import type { ApiModel, CardContent, RamlApi, TagContent } from './types.js';

const MAX_CHOICES = 12;

/** It is only a warning, since a site may give MDX a component of that name. */
export function unknownTagWarning(tag: ApiTag, file: string): Problem {
  const message = `<${tag.name}> is not one of our tags, so it is neither checked nor filled in.${remedy(tag.name, [...REQUIRED_ATTRIBUTES.keys()])}\nIf it is a component of your own, import it.`;
  return { ...problem('bad-directive', { ...tag, file }, message), severity: 'warning' };
}

/** A tag that names something in an unreadable part of its description has no problem of its own: that of the description is the cause. */
export function resolveTag(tag: ApiTag, file: string, apis: RamlApi[]): { content: TagContent; problem?: Problem } {
  const missing = (rule: 'bad-directive' | 'broken-link', message: string): ReturnType<typeof resolveTag> => ({
    content: [{ kind: 'missing', message }],
    problem: problem(rule, { ...tag, file }, message),
  });
  const attributes = { ...(apis.length === 1 && { apiKey: apis[0]!.apiKey }), ...tag.attributes };
  const given = attributes as ApiTag['attributes'];
  const absent = ['apiKey', ...REQUIRED_ATTRIBUTES.get(tag.name)!].find((name) => !given[name]);
  if (absent)
    return missing('bad-directive', `<${tag.name}> needs "${absent}" as a plain string. Write ${absent}="...".`);

  const apiKey = given.apiKey!;
  const api = apis.find((each) => each.apiKey === apiKey);
  if (!api) {
    const keys = apis.map((each) => each.apiKey);
    return missing('broken-link', `The option "raml.apis" has no API "${apiKey}".${remedy(apiKey, keys)}`);
  }
  const unreadable: TagContent = [{ kind: 'missing', message: `${api.file} has errors, so this cannot be shown.` }];
  if (!api.model) return { content: unreadable };
  const method = tag.name === 'ApiEndpoint' ? given.method!.toUpperCase() : undefined;
  const content =
    tag.name === 'ApiType'
      ? [findType(given.type!, apiKey, api.model)]
      : findEndpoints(method, given.resource!, apiKey, api.model);
  const [first] = content;
  if (first?.kind !== 'missing') return { content };
  return api.isPartial ? { content: unreadable } : missing('broken-link', first.message);
}

/** A library's type needs no prefix if no other library has one of that name. */
function findType(name: string, apiKey: string, { types }: ApiModel): CardContent {
  const inLibraries = types.filter((each) => each.name.endsWith(`.${name}`));
  const type = types.find((each) => each.name === name) ?? (inLibraries.length === 1 ? inLibraries[0] : undefined);
  if (type) return { kind: 'type', apiKey, type };
  const names = (inLibraries.length > 0 ? inLibraries : types).map((each) => each.name);
  return { kind: 'missing', message: `The API "${apiKey}" has no type "${name}".${remedy(name, names)}` };
}

/** Without a method, all that the resource has. */
function findEndpoints(method: string | undefined, path: string, apiKey: string, { endpoints }: ApiModel): TagContent {
  const atPath = endpoints.filter((each) => each.path === path);
  const found = atPath.filter((each) => method === undefined || each.method === method);
  if (found.length > 0) return found.map((endpoint) => ({ kind: 'endpoint', apiKey, endpoint }));
  const hint =
    atPath.length > 0
      ? ` That resource has: ${atPath.map((each) => each.method).join(', ')}.`
      : remedy(path, [...new Set(endpoints.map((each) => each.path))]);
  return [{ kind: 'missing', message: `The API "${apiKey}" has no endpoint ${method ?? 'at'} ${path}.${hint}` }];
}

function remedy(name: string, known: string[]): string {
  const isListable = known.length > 0 && known.length <= MAX_CHOICES;
  return didYouMean(name, known) || (isListable ? ` Use one of: ${known.join(', ')}.` : ' Correct the name.');
}
