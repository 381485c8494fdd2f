import type { ElementType, ReactElement, ReactNode } from 'react';
import { Tab, Tabs } from '../tabs.js';

interface CardProps {
  title: ReactNode;
  /** As it is used: the build has resolved a link that was written as text. */
  href?: string;
  description?: ReactNode;
  children?: ReactNode;
}

/** Holds a numbered list. */
function Steps({ children }: { children?: ReactNode }): ReactElement {
  return <div className="docs-steps">{children}</div>;
}

function Cards({ children }: { children?: ReactNode }): ReactElement {
  return <div className="docs-card-grid">{children}</div>;
}

function Card({ title, href, description, children }: CardProps): ReactElement {
  return (
    <div className="docs-card">
      {href ? <a href={href}>{title}</a> : <strong>{title}</strong>} {description} {children}
    </div>
  );
}

/** What every MDX page may use, also under the names that Starlight and Docusaurus have for it. */
const components: Record<string, ElementType> = {
  Tabs,
  Tab,
  TabItem: Tab,
  Steps,
  Cards,
  CardGrid: Cards,
  Card,
  LinkCard: Card,
};

export default components;
