// The options' JSON Schema as documented interfaces, from which TypeDoc makes the manual's reference.

/** The name of each object's interface, by the last name on its path. */
const NAMES = { '': 'Options', versions: 'VersionOptions', languages: 'LanguageOptions' };
const nameOf = (key) => NAMES[key] ?? `${key[0].toUpperCase()}${key.slice(1)}Options`;

export function optionsReference(schema) {
  const interfaces = new Map();

  function typeOf(each, key) {
    if (each.anyOf) return [...new Set(each.anyOf.map((form) => typeOf(form, key)))].join(' | ');
    if (each.enum ?? 'const' in each)
      return (each.enum ?? [each.const]).map((value) => JSON.stringify(value)).join(' | ');
    if (each.type === 'array') return `Array<${typeOf(each.items, key)}>`;
    if (each.type === 'integer') return 'number';
    // JSON Schema has no word for a function, a pattern or a plugin.
    if (each.type !== 'object') return each.type ?? (each.description?.startsWith('`(') ? 'Function' : 'object');
    if (!Object.values(each.properties ?? {}).some(({ description }) => description)) return 'object';

    const members = Object.entries(each.properties).filter(([, { description }]) => description);
    const lines = members.map(([name, member]) => {
      const value = JSON.stringify(member.default);
      const tag = value && value.length < 40 && !/^(\{\}|\[\])$/.test(value) ? ` @defaultValue \`${value}\`` : '';
      return `  /** ${member.description}${tag} */\n  ${name}${each.required?.includes(name) ? '' : '?'}: ${typeOf(member, name)};\n`;
    });
    interfaces.set(nameOf(key), `export interface ${nameOf(key)} {\n${lines.join('')}}\n`);
    return nameOf(key);
  }

  typeOf(schema, '');
  return [
    '/** What the config file and the plugin take. @module options */\n',
    ...[...interfaces.values()].reverse(),
  ].join('\n');
}
