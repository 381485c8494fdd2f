// What a sample says of how it is compiled: Glo#'s `@langVersion` and `@nullable`, and the `#:` lines of a file-based app.
import path from 'node:path';
import type { Flag, FlagFault } from '../../../core/compilers/types.js';

export interface Settings {
  /** As in `12`. */
  version: string;
  nullable: string | undefined;
  faults: FlagFault[];
  /** It asks for a package, a project or an SDK that is not among the references. */
  lacksReferences: boolean;
}

const LATEST = '14';
/** Roslyn's `LanguageVersion`. It has C# 14 as a preview. */
export const VERSIONS: Record<string, number> = {
  ...{ 3: 3, 4: 4, 5: 5, 6: 6, 7: 7, 7.1: 701, 7.2: 702, 7.3: 703 },
  ...{ 8: 800, 9: 900, 10: 1000, 11: 1100, 12: 1200, 13: 1300, [LATEST]: 2 ** 31 - 2 },
};
/** In the order of Roslyn's `NullableContextOptions`. */
export const NULLABLE = ['disable', 'warnings', 'annotations', 'enable'];

/** Properties that are always set so, or that only matter to a build's output. */
const WITHOUT_EFFECT =
  /^(ImplicitUsings=(enable|true)|AllowUnsafeBlocks=true|TargetFramework=net10\.0|OutputType=Exe|(Publish\w+|PackAsTool|NoWarn|InvariantGlobalization)=.*)$/i;
const MARK_EXAMPLES: Record<string, string> = { highlight: '2-4', focus: '2-4', diff: '+' };

/** `assemblies` are the paths of the references. */
export function settingsOf(flags: Flag[], assemblies: string[]): Settings {
  const settings: Settings = { version: LATEST, nullable: undefined, faults: [], lacksReferences: false };

  /** Each of these gives the reason why it cannot be applied, if there is one. */
  function setVersion(value: string): string | undefined {
    const version = /^(latest(major)?|preview|default)$/i.test(value) ? LATEST : value.replace(/\.0$/, '');
    if (!Object.hasOwn(VERSIONS, version)) return `There is no C# "${value}". Write 3 to ${LATEST}, or "latest".`;
    settings.version = version;
    return undefined;
  }
  function setNullable(value: string): string | undefined {
    if (!NULLABLE.includes(value.toLowerCase()))
      return `"${value}" is no nullable context. Use one of: ${NULLABLE.join(', ')}.`;
    settings.nullable = value.toLowerCase();
    return undefined;
  }
  function applyDirective(directive: string): string | undefined {
    const [, kind = '', argument = ''] = /^(\w*)\s*(.*)$/.exec(directive)!;
    if (kind === 'property') {
      const [, name = '', value = ''] = /^(\w+)\s*[= ]\s*(.*)$/.exec(argument) ?? [];
      if (/^LangVersion$/i.test(name)) return setVersion(value);
      if (/^Nullable$/i.test(name)) return setNullable(value);
      if (WITHOUT_EFFECT.test(`${name}=${value}`)) return undefined;
      return `"#:${directive}" is not supported: only LangVersion and Nullable can be set. Remove it, or mark the block \`ignore\`.`;
    }
    const name = path.win32.basename(argument.replace(/@.*|\.csproj$/, '')).toLowerCase();
    const isReferenced = assemblies.some((file) => path.basename(file).toLowerCase() === `${name}.dll`);
    if (kind === 'sdk' ? name === 'microsoft.net.sdk' : isReferenced) return undefined;
    settings.lacksReferences = true;
    return kind === 'package' || kind === 'project'
      ? `"#:${directive}" is not supported on its own: nothing is restored or built. Name its assembly in "checkers.csharp.references", or mark the block \`ignore\`.`
      : `"#:${directive}" is not supported. Remove it and name the assemblies in "checkers.csharp.references", or mark the block \`ignore\`.`;
  }
  const setters = new Map([
    ['langVersion', setVersion],
    ['nullable', setNullable],
    ['fileDirective', applyDirective],
    // A mark that is written rightly never comes this far.
    ...Object.entries(MARK_EXAMPLES).map(
      ([name, example]) => [name, () => `This mark cannot be read. Write it as in "// @${name}: ${example}".`] as const,
    ),
  ]);

  flags.forEach(({ name, value }, flag) => {
    const set = setters.get(name);
    const message = set
      ? set(String(value))
      : `Unknown flag "${name}". C# takes @langVersion and @nullable, so correct or remove it.`;
    if (message) settings.faults.push({ flag, reason: set ? 'bad-value' : 'unknown', message });
  });
  return settings;
}
