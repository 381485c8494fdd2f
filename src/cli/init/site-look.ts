// Looks at a Gatsby site's styles and plugins, and picks the settings with which its code blocks keep their look.
import fs from 'node:fs';
import { globSync } from 'tinyglobby';
import type { Options } from '../../config/schema.js';

export interface Look {
  options: Pick<Options, 'render' | 'embed'>;
  /** What was chosen and why, a paragraph each. */
  reasons: string[];
  usesPrism: boolean;
}

/** The texts of the files that decide how a site looks. */
export interface SiteSources {
  gatsbyConfig: string;
  /** Stylesheets, components, gatsby-browser and Tailwind's config. */
  styles: string[];
}

const STYLE_FILES = [
  '{src,static}/**/*.{css,scss,sass,less,styl}',
  'src/**/*.{js,jsx,ts,tsx}',
  '{gatsby-browser,gatsby-ssr,tailwind.config}.*',
];
const DARK_ATTRIBUTE = /\[(data-[\w-]+)\s*=\s*["']?dark["']?\]/;
const DARK_CLASS = /(?:^|[\s,(&`]|html|body|:root)\.((?:theme-|is-)?dark(?:-mode|-theme)?)(?![\w-])[^;(){}\n]*[{,)]/m;
/** Libraries that switch a site to dark, and the selector that each one sets. */
const SWITCHES: [RegExp, string][] = [
  [/use-dark-mode/, '.dark-mode'],
  [/gatsby-plugin-dark-mode|darkMode:\s*\[?\s*["'](class|selector)["']/, '.dark'],
  [/gatsby-plugin-theme-ui/, '.theme-ui-dark'],
  [/@chakra-ui\/gatsby-plugin/, '[data-theme="dark"]'],
];
const FOLLOWS_SYSTEM = /@media[^{]*prefers-color-scheme:\s*dark|color-scheme:\s*light dark|["'\s]dark:bg-/;
const DARK_PRISM_THEME =
  /prism-(tomorrow|okaidia|twilight|dark|funky|[\w-]*(dark|dracula|night|nord)[\w-]*)(\.min)?\.css/;
const DARK_THEME = 'github-dark-default';
/** A string, perhaps after `__dirname`, as in `${__dirname}/snippets/` and `path.join(__dirname, 'snippets')`. */
const SNIPPET_DIRECTORY =
  /gatsby-remark-embed-snippet["'`],\s*options:\s*\{[^}]*?directory:\s*(?:[\w.]+\()?(?:__dirname\s*[,+]\s*)?["'`](\$\{__dirname\})?([^"'`$]*)["'`]/;

export const PRISM_NOTICE =
  'This site uses gatsby-remark-prismjs. Blocks will be coloured by Shiki instead, and get a frame, a copy button and\n' +
  "type hovers. Highlighted and hidden lines, line numbers and prompts stay. Prism's theme and your rules for\n" +
  '.gatsby-highlight will reach only inline code. To leave blocks to Prism and only check them, set "render" to false.';

export function readSiteSources(gatsbyConfig: string): SiteSources {
  const read = (file: string): string => fs.readFileSync(file, 'utf8');
  return { gatsbyConfig: read(gatsbyConfig), styles: globSync(STYLE_FILES).sort().map(read) };
}

export function chooseLook(sources: SiteSources, hasEmbedOptions = false): Look {
  const colors = chooseColors(sources);
  const [, , written] = SNIPPET_DIRECTORY.exec(sources.gatsbyConfig) ?? [];
  const directory = written === undefined || hasEmbedOptions ? undefined : written.replace(/^\.?\/|\/$/g, '') || '.';
  const embeds = `Setting "embed.directory" to "${directory}", so that the command finds \`embed:\` files as the site does.`;
  return {
    options: { ...(colors?.render && { render: colors.render }), ...(directory && { embed: { directory } }) },
    reasons: [...(colors ? [colors.reason] : []), ...(directory ? [embeds] : [])],
    usesPrism: sources.gatsbyConfig.includes('gatsby-remark-prismjs'),
  };
}

function chooseColors({ gatsbyConfig, styles }: SiteSources): { render?: Options['render']; reason: string } | null {
  if (styles.length === 0) return null;
  const text = [gatsbyConfig, ...styles].join('\n');
  const darkSelector = darkSelectorIn(text);
  if (darkSelector) {
    const reason = `This site turns dark under ${darkSelector}, so blocks will too, whatever the reader's system prefers.`;
    return { render: { darkSelector, followSystem: false }, reason };
  }
  if (FOLLOWS_SYSTEM.test(text)) return { reason: "This site follows the system's dark mode, and so will blocks." };
  if (DARK_PRISM_THEME.test(text)) {
    const reason = 'This site has no dark mode, but its Prism theme is dark, so blocks will stay dark.';
    return { render: { themes: { light: DARK_THEME, dark: DARK_THEME } }, reason };
  }
  const reason = 'Found no dark mode in this site, so blocks will stay light: setting "render.followSystem" to false.';
  return { render: { followSystem: false }, reason };
}

function darkSelectorIn(text: string): string | undefined {
  const attribute = DARK_ATTRIBUTE.exec(text)?.[1];
  if (attribute) return `[${attribute}="dark"]`;
  const name = DARK_CLASS.exec(text)?.[1];
  return SWITCHES.find(([pattern]) => pattern.test(text))?.[1] ?? (name && `.${name}`);
}
