// Creates, updates and deletes the document, sample and summary nodes after a check.
import fs from 'node:fs';
import type { CreateNodeArgs, NodeInput, NodePluginArgs } from 'gatsby';
import { hash } from '../../core/cache/fingerprint.js';
import type { SampleResult } from '../../core/checks/types.js';
import type { Document } from '../../core/documents/types.js';
import type { DocumentResult } from '../../core/results.js';
import { summaryOf } from '../../engine/summary.js';
import type { CheckResult } from '../../engine/types.js';
import { draftFilesOf } from '../privacy/drafts.js';
import { publishedFilesOf, withoutPrivatePlaces } from '../privacy/privacy.js';
import { buildRecord } from '../state/build-record.js';
import { site } from '../state/site.js';
import { removeResult, resultFileOf, settingsDigest, writeResult } from '../state/store.js';
import { inferenceFields, unresolvedFields } from './inference.js';
import { documentNodeIdOf, SUMMARY_ID } from './resolvers.js';
import type { DocumentSource } from './sources.js';
import type { DocumentNode } from './types.js';
import { uncheckedList } from './unchecked.js';
import { valueFields } from './values.js';

/** Done as the child arrives: a link that waited in Gatsby's queue would write back an outdated parent. */
export function linkToParent({ node, getNode, actions }: CreateNodeArgs): void {
  const parent = node.parent && getNode(node.parent);
  if (parent) actions.createParentChildLink({ parent, child: node });
}

/** Makes the nodes match a result, changing only those that differ. Returns the documents whose nodes changed. */
export async function publishNodes(
  args: NodePluginArgs,
  result: CheckResult,
  sources: DocumentSource[],
): Promise<Document[]> {
  const { actions, getNode, getNodesByType, createNodeId } = args;
  const settings = settingsDigest();
  const drafts = draftFilesOf(result);
  const published = publishedFilesOf(result, ({ document }) => drafts.has(document.file));
  const outdated = new Map((getNodesByType('CodeSampleDocument') as DocumentNode[]).map((node) => [node.id, node]));
  const changed: Document[] = [];
  const pending: unknown[] = [];
  const remove = (ids: string[]): void => {
    for (const node of ids.flatMap((id) => getNode(id) ?? [])) pending.push(actions.deleteNode(node));
  };

  for (const [index, checked] of result.documents.entries()) {
    const parent = sources[index]?.nodeId ?? null;
    const id = documentNodeIdOf(parent ?? createNodeId(checked.document.file));
    const draft = drafts.has(checked.document.file);
    const inferred = checked.samples.map(({ inference }) =>
      inferenceFields(inference && withoutPrivatePlaces(inference, ({ file }) => draft || published.has(file))),
    );
    const digest = hash(settings + checked.digest + draft + JSON.stringify(inferred));
    const sampleNodeIds = checked.samples.map((sample) => createNodeId(`${id} ${sample.id}`));
    const before = outdated.get(id);
    outdated.delete(id);

    // Gatsby deletes the children of a node that changed. In develop, a link that comes late may still list them.
    // See `createNode` in gatsby/src/redux/actions/public.js.
    const children = new Set(getNode(parent ?? id)?.children);
    const hasAllSamples = sampleNodeIds.every(
      (sample) => children.has(sample) && (!site().isDevelop || getNode(sample)),
    );
    const isStored = fs.existsSync(resultFileOf(checked.document.path));
    if (before?.internal.contentDigest === digest && hasAllSamples && isStored) continue;

    await writeResult(checked, digest);
    changed.push(checked.document);
    const kept = new Set(sampleNodeIds);
    remove(before?.sampleNodeIds.filter((sample) => !kept.has(sample)) ?? []);
    // It is not among its parent's children, so it outlives an edit, and so does a page that was made from it.
    pending.push(actions.createNode({ ...documentFields(checked, digest), id, parent, draft, sampleNodeIds }));
    for (const [at, sample] of checked.samples.entries()) {
      const links = { id: sampleNodeIds[at]!, parent: parent ?? id, documentNodeId: id };
      pending.push(actions.createNode({ ...sampleFields(sample, checked, digest), ...inferred[at], ...links, draft }));
    }
  }

  const paths = new Set(result.documents.map(({ document }) => document.path));
  for (const node of outdated.values()) {
    remove([...node.sampleNodeIds, node.id]);
    if (!paths.has(node.documentPath)) removeResult(node.documentPath);
  }
  pending.push(actions.createNode(summaryNode(result, settings)));
  await Promise.all(pending);
  return changed;
}

type Fields = Pick<NodeInput, 'internal'> & Record<string, unknown>;

function documentFields(checked: DocumentResult, contentDigest: string): Fields {
  const { document, problems } = checked;
  return {
    file: document.file,
    format: document.format,
    documentPath: document.path,
    problems,
    unchecked: uncheckedList([checked]),
    internal: { type: 'CodeSampleDocument', contentDigest },
  };
}

function sampleFields(
  { id, rewrite, ...sample }: SampleResult,
  { document, version }: DocumentResult,
  contentDigest: string,
): Fields {
  return {
    ...sample,
    sampleId: id,
    version,
    status: sample.status.toUpperCase(),
    run: sample.run.toUpperCase(),
    values: valueFields(sample.values),
    unresolved: sample.unresolved?.map(({ name }) => name) ?? [],
    documentPath: document.path,
    internal: { type: 'CodeSample', contentDigest },
  };
}

/** Its digest covers all that pages are made from, so that any change makes Gatsby create them again. */
export function summaryNode(
  { documents, problems, typescript, sitemap, api }: CheckResult,
  settings: string,
): NodeInput {
  const summary = summaryOf({ documents, problems });
  const fields = {
    ...summary,
    unresolved: unresolvedFields(summary.unresolved),
    unchecked: uncheckedList(documents),
    typescriptVersion: typescript,
    build: buildRecord(settings),
    problems: [...problems, ...documents.flatMap((document) => document.problems)],
  };
  const contentDigest = hash(
    JSON.stringify([
      fields,
      documents.map(({ digest }) => digest),
      sitemap?.pages,
      sitemap?.demos,
      api.map(({ json }) => json),
    ]),
  );
  return { ...fields, id: SUMMARY_ID, internal: { type: 'CodeSampleSummary', contentDigest } };
}
