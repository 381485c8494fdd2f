// Tabs for MDX, with the markup of src/output/html/tabs/markup.ts. The script of code blocks switches them.
import { Children, isValidElement, type ReactElement, type ReactNode } from 'react';

export interface TabProps {
  label?: string;
  title?: string;
  value?: string;
  /** It is selected until the reader chooses another. */
  default?: boolean;
  children?: ReactNode;
}

export interface TabsProps {
  /** The labels in order, for tabs that have none. */
  items?: string[];
  /** The label for each `value`. */
  values?: { value: string; label?: string }[];
  defaultValue?: string;
  children?: ReactNode;
}

export function Tab({ children }: TabProps): ReactElement {
  return <>{children}</>;
}

export function Tabs({ items, values, defaultValue, children }: TabsProps): ReactElement {
  const tabs = Children.toArray(children).filter((child) => isValidElement<TabProps>(child));
  const labels = tabs.map(({ props: { label, title, value } }, index) => {
    const listed = values?.find((each) => each.value === value)?.label ?? items?.[index];
    return label ?? title ?? listed ?? value ?? String(index + 1);
  });
  const preferred = tabs.findIndex(({ props }) => props.default || (defaultValue && props.value === defaultValue));
  const selected = Math.max(0, preferred);

  return (
    <div className="cs-tabs">
      <div className="cs-tab-list" role="tablist" hidden data-pagefind-ignore="">
        {labels.map((label, index) => (
          <button
            key={index}
            type="button"
            role="tab"
            aria-selected={index === selected}
            tabIndex={index === selected ? 0 : -1}
          >
            {label}
          </button>
        ))}
      </div>
      {tabs.map((tab, index) => (
        <div key={index} className="cs-tab-panel" data-selected={index === selected ? '' : undefined}>
          <p className="cs-tab-label">
            <b>{labels[index]}</b>
          </p>
          {tab}
        </div>
      ))}
    </div>
  );
}

Tabs.Tab = Tab;
export { Tab as TabItem };
