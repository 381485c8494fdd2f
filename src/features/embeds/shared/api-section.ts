import { problem, type Place } from '../../../base/problem.js';
import { DocumentError } from '../../../core/documents/limits.js';
import { isMarked } from '../../../core/documents/meta.js';
import type { SectionRequest } from '../../typedoc/sections.js';
import { numberOf, valueOf, type Attributes } from './attributes.js';
import { directiveError, type EmbedWorkspace } from './workspace.js';

/** Reads the attributes of an `api` fence or region. */
export function sectionRequestOf(attributes: Attributes, place: Place, usualLevel: number): SectionRequest {
  return {
    target: valueOf(attributes, 'symbol', place),
    parts: valueOf(attributes, 'show', place)?.split(/[,+]/),
    depth: Math.max(1, Math.min(6, numberOf(attributes, 'level', place) ?? usualLevel)),
    title: valueOf(attributes, 'title', place),
    link: valueOf(attributes, 'link', place),
    hasHeading: isMarked({ attributes }, 'heading'),
    linksLocally: isMarked({ attributes }, 'local'),
  };
}

/** A part of the API reference, as Markdown. */
export async function apiMarkdown(request: SectionRequest, place: Place, workspace: EmbedWorkspace): Promise<string> {
  if (!workspace.config.typedoc)
    throw directiveError(place, 'An API section comes from TypeDoc. Set the "typedoc" option.');
  const api = await (await import('../../typedoc/api.js')).loadApi(workspace);
  workspace.record(api.reads());
  // An empty section must never replace a good one.
  const failure = api.tables.find(({ symbols }) => symbols.length === 0)?.problems[0];
  if (failure) throw new DocumentError(failure);
  const converters = Object.fromEntries(api.tables.flatMap(({ project }) => Object.entries(project.converters ?? {})));
  const section = (await import('../../typedoc/sections.js')).apiSection(api.names, { ...request, converters });
  if ('fault' in section) throw new DocumentError(problem('broken-link', place, section.fault));
  return section.markdown;
}
