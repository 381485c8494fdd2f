import { withPrefix } from 'gatsby';
import type { ReactElement } from 'react';
import Icon from './icon.js';
import type { Frame } from './model.js';
import Switcher from './switcher.js';
import ThemeSwitch from './theme-switch.js';

/** The site's links and switchers. They stand in the header, and on a phone in the menu. */
export default function Tools({ frame: { site, labels, versions, languages } }: { frame: Frame }): ReactElement {
  return (
    <div className="docs-tools">
      {site.links.map(({ label, url }) => (
        <a key={url} className="docs-button" href={withPrefix(url)}>
          {label}
        </a>
      ))}
      {versions.length > 0 && <Switcher name={labels.version} choices={versions} />}
      {languages.length > 0 && <Switcher name={labels.language} choices={languages} icon={<Icon name="language" />} />}
      <ThemeSwitch labels={labels} />
    </div>
  );
}
