// Looks names up in TypeDoc's `externalSymbolLinkMappings`, for prose and for doc comments.
import type { ExternalLinks } from './types.js';

/** Where TypeDoc files what the language itself declares. */
const BUILT_IN_PACKAGES = ['global', 'typescript'];

/**
 * The URL of a symbol outside the library, written as `Name` or `package!Name`. A package's `*` serves only the second
 * form, or else every misspelt name would link to it.
 */
export function externalUrlOf(target: string, mappings: ExternalLinks): string | undefined {
  const [, owner, written = target] = /^([^!]+)!(.+)$/.exec(target.replaceAll('"', '')) ?? [];
  const name = written.replace(/\(\)$/, '').replace(/\.prototype\.|[#~]/g, '.');
  const packages = new Map(Object.entries(mappings).map(([key, urls]) => [key, new Map(Object.entries(urls))]));
  if (owner) return packages.get(owner)?.get(name) ?? packages.get(owner)?.get('*');
  return [...BUILT_IN_PACKAGES, ...packages.keys()].map((each) => packages.get(each)?.get(name)).find(Boolean);
}
