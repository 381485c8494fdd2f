// The parts of Prettier that format JavaScript. The build bundles this file, so that users need not install all of it.
import * as babel from 'prettier/plugins/babel';
import * as estree from 'prettier/plugins/estree';
import { format } from 'prettier/standalone';

interface Style {
  singleQuote: boolean;
  semi: boolean;
  useTabs: boolean;
  tabWidth: number;
}

export function formatJavaScript(code: string, style: Style): Promise<string> {
  return format(code, { ...style, parser: 'babel', plugins: [babel, estree], embeddedLanguageFormatting: 'off' });
}
