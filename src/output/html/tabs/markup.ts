// The HTML of tabs. src/theme/tabs.tsx writes the same with React, and src/output/browser/tabs.ts brings both to life.
import type { Element, ElementContent } from 'hast';
import { h } from 'hastscript';

export interface Tab {
  label: string;
  content: ElementContent[];
}

/**
 * Without the stylesheet or scripts, the row of tabs is hidden and each panel stands under its label. In a code group
 * every panel is one block that shows the label itself.
 */
export function tabsElement(tabs: Tab[], isCodeGroup: boolean): Element {
  const buttons = tabs.map(({ label }, index) =>
    h('button', { type: 'button', role: 'tab', ariaSelected: String(index === 0), tabIndex: index && -1 }, label),
  );
  const panels = tabs.map(({ label, content }, index) =>
    h(
      'div.cs-tab-panel',
      { dataSelected: index === 0 ? '' : undefined },
      isCodeGroup ? [] : h('p.cs-tab-label', h('b', label)),
      content,
    ),
  );
  const list = h('div.cs-tab-list', { role: 'tablist', hidden: true, dataPagefindIgnore: '' }, buttons);
  return h(isCodeGroup ? 'div.cs-tabs.cs-code-group' : 'div.cs-tabs', list, panels);
}
