/** A JSON file as an ES module. As in a bundler, it needs no import attribute, and each key is an export. */
export function jsonModule(text: string): string {
  const value: unknown = JSON.parse(text);
  const keys = typeof value === 'object' && !Array.isArray(value) ? Object.keys(value ?? {}) : [];
  const exports = keys
    .filter((key) => /^[a-z_$][\w$]*$/i.test(key) && key !== 'default')
    .map((key) => `const _${key} = json.${key}; export { _${key} as ${key} };`);
  return [`const json = JSON.parse(${JSON.stringify(text)}); export default json;`, ...exports].join('\n');
}
