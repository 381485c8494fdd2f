import path from 'node:path';

/** `partial$a.adoc` or `module:example$a.ts`; a page needs no family. */
const RESOURCE_ID = /^(?:([\w.-]+):)?(?:(partial|example|page|attachment)\$)?([^:$]+)$/;
/** The attributes that Antora once set for the same purpose. */
const FOLDER = /^\{(partial|example)sdir\}\//;
const IN_MODULE = /^(.*[\\/]modules)[\\/]([^\\/]+)[\\/](?:partial|example|page)s[\\/](.*)$/;

/** The file that an include's target names, if it is an Antora resource id within the component of the file `from`. */
export function antoraFile(target: string, from: string): string | undefined {
  const [, modules, ownModule, ownPath = ''] = IN_MODULE.exec(from) ?? [];
  const [, module, family, name = ''] = RESOURCE_ID.exec(target.replace(FOLDER, '$1$$')) ?? [];
  if (!modules || (!module && !family)) return undefined;
  const topic = name.startsWith('./') ? path.dirname(ownPath) : '';
  return path.join(modules, module ?? ownModule!, `${family ?? 'page'}s`, topic, name);
}
