// Finds what a tag names in the descriptions.
import { problem, type Problem } from '../../base/problem.js';
import { didYouMean } from '../../base/suggest.js';
import type { ApiTag } from './tags.js';
import type { ApiModel, RamlApi, TagContent } from './types.js';

const REQUIRED: Record<string, string[]> = { ApiType: ['type'], ApiEndpoint: ['method', 'resource'] };
const MAX_CHOICES = 12;

/** A tag whose description does not parse has no problem of its own: that of the description is the cause. */
export function resolveTag(tag: ApiTag, file: string, apis: RamlApi[]): { content: TagContent; problem?: Problem } {
  const missing = (rule: 'bad-directive' | 'broken-link', message: string): ReturnType<typeof resolveTag> => ({
    content: { kind: 'missing', message },
    problem: problem(rule, { ...tag, file }, message),
  });
  const attributes = { ...(apis.length === 1 && { apiKey: apis[0]!.apiKey }), ...tag.attributes };
  const given = attributes as ApiTag['attributes'];
  const absent = ['apiKey', ...REQUIRED[tag.name]!].find((name) => !given[name]);
  if (absent)
    return missing('bad-directive', `<${tag.name}> needs "${absent}" as a plain string. Write ${absent}="...".`);

  const apiKey = given.apiKey!;
  const api = apis.find((each) => each.apiKey === apiKey);
  if (!api) {
    const keys = apis.map((each) => each.apiKey);
    return missing('broken-link', `The option "raml.apis" has no API "${apiKey}".${remedy(apiKey, keys)}`);
  }
  if (!api.model) return { content: { kind: 'missing', message: `${api.file} has errors, so this cannot be shown.` } };
  const found =
    tag.name === 'ApiType'
      ? findType(given.type!, apiKey, api.model)
      : findEndpoint(given.method!.toUpperCase(), given.resource!, apiKey, api.model);
  return found.kind === 'missing' ? missing('broken-link', found.message) : { content: found };
}

/** A library's type needs no prefix if no other library has one of that name. */
function findType(name: string, apiKey: string, { types }: ApiModel): TagContent {
  const inLibraries = types.filter((each) => each.name.endsWith(`.${name}`));
  const type = types.find((each) => each.name === name) ?? (inLibraries.length === 1 ? inLibraries[0] : undefined);
  if (type) return { kind: 'type', apiKey, type };
  const names = (inLibraries.length > 0 ? inLibraries : types).map((each) => each.name);
  return { kind: 'missing', message: `The API "${apiKey}" has no type "${name}".${remedy(name, names)}` };
}

function findEndpoint(method: string, path: string, apiKey: string, { endpoints }: ApiModel): TagContent {
  const atPath = endpoints.filter((each) => each.path === path);
  const endpoint = atPath.find((each) => each.method === method);
  if (endpoint) return { kind: 'endpoint', apiKey, endpoint };
  const hint =
    atPath.length > 0
      ? ` That resource has: ${atPath.map((each) => each.method).join(', ')}.`
      : remedy(path, [...new Set(endpoints.map((each) => each.path))]);
  return { kind: 'missing', message: `The API "${apiKey}" has no endpoint ${method} ${path}.${hint}` };
}

function remedy(name: string, known: string[]): string {
  const isListable = known.length > 0 && known.length <= MAX_CHOICES;
  return didYouMean(name, known) || (isListable ? ` Use one of: ${known.join(', ')}.` : ' Correct the name.');
}
