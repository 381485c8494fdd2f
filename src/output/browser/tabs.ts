// Tabs. Choosing one selects the tab of the same label in every group, on this page and on later ones.
const STORAGE_KEY = 'code-samples-tabs';
const MAX_CHOICES = 50;
const TAB = '.cs-tab-list > button';

/** The labels that the reader chose, the latest first. */
let choices: string[] = [];
let lastId = 0;

const groups = (): HTMLElement[] => [...document.querySelectorAll<HTMLElement>('.cs-tabs')];
const tabsOf = (group: Element): HTMLElement[] => [...group.querySelectorAll<HTMLElement>(`:scope > ${TAB}`)];
const panelsOf = (group: Element): HTMLElement[] => [...group.querySelectorAll<HTMLElement>(':scope > .cs-tab-panel')];
const labelOf = (tab: Element): string => tab.textContent.trim().toLowerCase();
const tabAt = ({ target }: Event): HTMLElement | null => (target instanceof Element ? target.closest(TAB) : null);

function select(group: Element, chosen: number): void {
  for (const [index, tab] of tabsOf(group).entries()) {
    tab.setAttribute('aria-selected', String(index === chosen));
    tab.tabIndex = index === chosen ? 0 : -1;
  }
  for (const [index, panel] of panelsOf(group).entries()) panel.toggleAttribute('data-selected', index === chosen);
}

function selectFirstOf(labels: string[], group: Element): void {
  const own = tabsOf(group).map(labelOf);
  const label = labels.find((each) => own.includes(each));
  if (label !== undefined) select(group, own.indexOf(label));
}

function choose(tab: HTMLElement): void {
  const { top } = tab.getBoundingClientRect();
  const label = labelOf(tab);
  for (const group of groups()) selectFirstOf([label], group);
  // Two tabs of one group may have the same label.
  const own = tab.closest('.cs-tabs')!;
  select(own, tabsOf(own).indexOf(tab));
  // Groups above change their height too.
  scrollBy({ top: tab.getBoundingClientRect().top - top, behavior: 'instant' });
  tab.focus();

  choices = [label, ...choices.filter((each) => each !== label)].slice(0, MAX_CHOICES);
  try {
    localStorage.setItem(STORAGE_KEY, choices.join('\n'));
  } catch {
    // Storage is blocked: the choice lasts until the next full load.
  }
}

function restoreChoices(): void {
  try {
    choices = localStorage.getItem(STORAGE_KEY)?.split('\n') ?? [];
  } catch {
    // As above.
  }
  for (const group of groups()) selectFirstOf(choices, group);
}

function onKey(event: KeyboardEvent): void {
  const tab = tabAt(event);
  if (!tab || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey) return;
  const tabs = tabsOf(tab.closest('.cs-tabs')!);
  const index = tabs.indexOf(tab);
  const step = getComputedStyle(tab).direction === 'rtl' ? -1 : 1;
  const target = { ArrowRight: index + step, ArrowLeft: index - step, Home: 0, End: -1 }[event.key];
  if (target === undefined) return;
  event.preventDefault();
  choose(tabs.at(target % tabs.length)!);
}

/** Ids are given here, as one document may stand on a page twice. Returns whether the group was new. */
function setUp(group: HTMLElement): boolean {
  const [tabs, panels] = [tabsOf(group), panelsOf(group)];
  // A page that is still being parsed may have only some of the panels.
  if (panels.length !== tabs.length || panels.every(({ id }) => id)) return false;
  for (const [index, tab] of tabs.entries()) {
    const panel = panels[index]!;
    tab.id = `cs-tab-${++lastId}`;
    tab.setAttribute('aria-controls', (panel.id = `${tab.id}-panel`));
    panel.setAttribute('role', 'tabpanel');
    panel.setAttribute('aria-labelledby', tab.id);
    if (!panel.querySelector('a[href], button, [tabindex="0"]')) panel.tabIndex = 0;
  }
  tabs[0]!.parentElement!.hidden = false;
  selectFirstOf(choices, group);
  return true;
}

/** Opens the tabs around the anchor in the address. */
function revealAnchor(): void {
  const anchors = [...document.querySelectorAll('.cs-tab-panel [id]')];
  const target = anchors.find(({ id }) => [id, encodeURI(id)].includes(location.hash.slice(1)));
  if (!target || target.getClientRects().length > 0) return;
  for (let panel = target.closest('.cs-tab-panel'); panel; panel = panel.parentElement!.closest('.cs-tab-panel')) {
    select(panel.parentElement!, [...panel.parentElement!.children].indexOf(panel) - 1);
  }
  target.scrollIntoView();
}

export function watchTabs(): void {
  const setUpNewGroups = (): void => {
    if (groups().filter(setUp).length > 0) revealAnchor();
  };
  document.addEventListener('click', (event) => {
    const tab = tabAt(event);
    if (tab) choose(tab);
  });
  document.addEventListener('keydown', onKey);
  document.addEventListener('DOMContentLoaded', revealAnchor);
  addEventListener('hashchange', revealAnchor);
  addEventListener('storage', ({ key }) => key === STORAGE_KEY && restoreChoices());
  new MutationObserver(setUpNewGroups).observe(document, { childList: true, subtree: true });
  restoreChoices();
  setUpNewGroups();
}
