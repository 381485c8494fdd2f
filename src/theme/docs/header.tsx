import { Link, withPrefix } from 'gatsby';
import type { ReactElement } from 'react';
import Icon from './icon.js';
import type { Frame } from './model.js';
import Search from './search.js';
import Tools from './tools.js';

interface Props {
  frame: Frame;
  isMenuOpen: boolean;
  onMenu(): void;
}

export default function Header({ frame, isMenuOpen, onMenu }: Props): ReactElement {
  const { site, labels, home, search } = frame;
  return (
    <header className="docs-header">
      <Link className="docs-title" to={home}>
        {site.icon && <img src={withPrefix(site.icon)} alt="" width="28" height="28" />}
        <span>{site.title}</span>
      </Link>
      {search && <Search key={search} folder={search} labels={labels} />}
      <Tools frame={frame} />
      <button
        type="button"
        className="docs-button docs-menu"
        aria-label={labels.menu}
        aria-expanded={isMenuOpen}
        aria-controls="docs-sidebar"
        onClick={onMenu}
      >
        <Icon name={isMenuOpen ? 'close' : 'menu'} />
      </button>
    </header>
  );
}
