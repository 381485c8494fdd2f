import { Link, withPrefix } from 'gatsby';
import { useEffect, useRef, type ReactElement } from 'react';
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
      {items.map((item) => (
        <li key={item.url ?? item.label}>
          {item.items ? (
            <details open={isTop || holds(item, route)}>
              <summary>
                <bdi>{item.label}</bdi>
                <Icon name="down" />
              </summary>
              <Items
                items={item.url ? [{ label: item.label, url: item.url }, ...item.items] : item.items}
                route={route}
              />
            </details>
          ) : (
            // Gatsby's own test for the current page fails on a route outside ASCII.
            <Link to={item.url!} aria-current={item.url === route ? 'page' : undefined}>
              <bdi>{item.label}</bdi>
            </Link>
          )}
        </li>
      ))}
    </ul>
  );
}
