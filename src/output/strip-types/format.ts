// The parts of Prettier that format JavaScript. Only these are bundled, and users install none of it.
import type { Options } from 'prettier';
import * as babel from 'prettier/plugins/babel';
import * as estree from 'prettier/plugins/estree';
import { format } from 'prettier/standalone';

export function formatJavaScript(code: string, style: Options): Promise<string> {
  return format(code, { ...style, parser: 'babel', plugins: [babel, estree], embeddedLanguageFormatting: 'off' });
}
