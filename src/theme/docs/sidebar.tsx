import { Link, withPrefix } from 'gatsby';
import { Fragment, useEffect, useRef, type ReactElement } from 'react';
import Icon from './icon.js';
import type { Frame, SidebarItem } from './model.js';
import Tools from './tools.js';

/** Each MDX page mounts a sidebar of its own, which starts where the last one was. */
let scrollTop = 0;

export default function Sidebar({ frame }: { frame: Frame }): ReactElement {
  const { sidebar, extras, labels, route } = frame;
  const nav = useRef<HTMLElement>(null);
  useEffect(() => {
    const element = nav.current!;
    const top = element.querySelector<HTMLElement>('.docs-pages [aria-current]')?.offsetTop ?? scrollTop;
    const isInView = top >= scrollTop && top < scrollTop + element.clientHeight - 40;
    element.scrollTop = isInView ? scrollTop : top - element.clientHeight / 2;
  }, [route]);

  return (
    <nav
      ref={nav}
      id="docs-sidebar"
      className="docs-sidebar"
      aria-label={labels.navigation}
      onScroll={({ currentTarget }) => (scrollTop = currentTarget.scrollTop)}
    >
      <Tools frame={frame} />
      <div className="docs-pages">
        <Items items={sidebar} route={route} isTop />
        <ul className="docs-extras">
          {extras.map(({ label, url, items }) => (
            <li key={url}>
              <a
                href={withPrefix(url)}
                aria-current={(items ? !holds({ label, items }, route) : route.startsWith(url)) || undefined}
              >
                {label}
              </a>
              {items && <Items items={items} route={route} isTop />}
            </li>
          ))}
        </ul>
      </div>
    </nav>
  );
}

function holds({ url, items = [] }: SidebarItem, route: string): boolean {
  return url === route || items.some((item) => holds(item, route));
}

function Items({ items, route, isTop }: { items: SidebarItem[]; route: string; isTop?: boolean }): ReactElement {
  return (
    <ul>
      {items.map((item, index) => (
        <li key={`${index} ${item.label}`} className={item.url && item.items && 'docs-linked-group'}>
          {item.url && <ItemLink {...item} url={item.url} route={route} />}
          {item.items && (
            <details open={!(item.collapsed ?? (!isTop && items.length > 1)) || holds(item, route)}>
              <summary aria-label={item.url && item.label}>
                {!item.url && <Label text={item.label} />}
                <Icon name="down" />
              </summary>
              <Items items={item.items} route={route} />
            </details>
          )}
        </li>
      ))}
    </ul>
  );
}

function ItemLink({ label, url, isLink, route }: SidebarItem & { url: string; route: string }): ReactElement {
  // Gatsby's own test for the current page fails on a route outside ASCII.
  const current = url.replace(/\/?$/, '/') === route || url === route ? 'page' : undefined;
  return isLink ? (
    <a href={withPrefix(url)} aria-current={current}>
      <Label text={label} />
      {!url.startsWith('/') && <Icon name="external" />}
    </a>
  ) : (
    <Link to={url} aria-current={current}>
      <Label text={label} />
    </Link>
  );
}

/** A long name such as `atomWithRefreshAndDefault` breaks between its words. */
function Label({ text }: { text: string }): ReactElement {
  const parts = text.replace(/([a-z](?=[A-Z])|_(?=[^_]))/g, '$1\n').split('\n');
  return (
    <bdi>
      {parts.map((part, index) => (
        <Fragment key={index}>
          {index > 0 && <wbr />}
          {part}
        </Fragment>
      ))}
    </bdi>
  );
}
