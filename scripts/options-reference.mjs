// The options' JSON Schema as documented interfaces, from which TypeDoc makes the manual's reference.

/** The name of each object's interface, by the last name on its path. */
const NAMES = {
  '': 'Options',
  versions: 'VersionOptions',
  languages: 'LanguageOptions',
  custom: 'CustomCheckerOptions',
};
const nameOf = (key) => NAMES[key] ?? `${key[0].toUpperCase()}${key.slice(1)}Options`;

/** JSON Schema has no word for a function, a pattern or a plugin, and only refers to what nests. These are the types of such values, by option. */
const JAVASCRIPT_TYPES = {
  compilerOptions: 'unknown',
  converters: 'Function',
  dark: 'ThemeRegistration',
  languages: 'LanguageRegistration',
  light: 'ThemeRegistration',
  options: 'unknown',
  prettierOptions: 'unknown',
  rehypePlugins: 'Pluggable',
  remarkPlugins: 'Pluggable',
  sidebar: 'string | Record<string, unknown>',
  tagList: 'RegExp',
  transformers: 'ShikiTransformer',
};
const HEADER = `/** What the config file and the plugin take. @module options */

import type { LanguageRegistration, ShikiTransformer, ThemeRegistration } from 'shiki';
import type { Pluggable } from 'unified';
`;

/** The default goes into the description, as a column of its own would make the tables too wide. */
function commentOf({ description, default: given }) {
  const value = JSON.stringify(given);
  if (!value || /^(\{\}|\[\])$/.test(value) || description.includes('Default: ')) return description;
  return `${description} Default: \`${value}\`.`;
}

export function optionsReference(schema) {
  const interfaces = new Map();

  function typeOf(each, key) {
    if (each.anyOf) return [...new Set(each.anyOf.map((form) => typeOf(form, key)))].join(' | ');
    if (each.enum ?? 'const' in each)
      return (each.enum ?? [each.const]).map((value) => JSON.stringify(value)).join(' | ');
    if (each.type === 'array') return `Array<${typeOf(each.items, key)}>`;
    if (each.type === 'integer') return 'number';
    if (each.type === 'object') return objectTypeOf(each, key);
    if (each.type) return [each.type].flat().join(' | ');
    if (each.description?.startsWith('`(')) return 'Function';
    if (key in JAVASCRIPT_TYPES) return JAVASCRIPT_TYPES[key];
    throw new Error(`The option "${key}" has no type that the reference can show. Add it to JAVASCRIPT_TYPES.`);
  }

  function objectTypeOf({ properties, additionalProperties, required = [] }, key) {
    if (!properties) return `Record<string, ${typeOf(additionalProperties, key)}>`;
    // The manual lists the labels' names apart.
    if (key === 'labels') return 'Record<string, string>';
    const declare = ([name, member]) => `${name}${required.includes(name) ? '' : '?'}: ${typeOf(member, name)}`;
    const members = Object.entries(properties).filter(([, { description }]) => description);
    if (members.length === 0) return `{ ${Object.entries(properties).map(declare).join('; ')} }`;

    const lines = members.map(([name, member]) => `  /** ${commentOf(member)} */\n  ${declare([name, member])};\n`);
    interfaces.set(nameOf(key), `export interface ${nameOf(key)} {\n${lines.join('')}}\n`);
    return nameOf(key);
  }

  typeOf(schema, '');
  return [HEADER, ...[...interfaces.values()].reverse()].join('\n');
}
