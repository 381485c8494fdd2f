import type { NodeInput } from 'gatsby';
import type { CheckResult } from '../../../engine/types.js';
import { samplesBySymbol } from '../../../features/typedoc/coverage.js';
import { commentOf, plain } from '../../../features/typedoc/sections.js';
import { nodeOf } from '../../nodes/sync-nodes.js';
import { privacyOf } from '../../privacy/privacy.js';
import { site } from '../../state/site.js';
import { settingsDigest } from '../../state/store.js';

export function apiNodesOf(result: CheckResult, idOf: (name: string) => string): NodeInput[] {
  const { api, documents } = result;
  const { isDraft } = privacyOf(result, site().isDevelop);
  const settings = settingsDigest();
  const samples = samplesBySymbol(documents.flatMap((document) => (isDraft(document) ? [] : document.samples)));

  const projects = api.map(({ typedocId, json }) =>
    nodeOf('Typedoc', idOf(`Typedoc ${typedocId}`), { typedocId }, settings, json),
  );
  const symbols = api
    .flatMap((table) => table.symbols)
    .map((symbol) => {
      const { id, typedocId, name, qualifiedName, kind, url, deprecated, source, parent } = symbol;
      const fields = {
        ...{ symbolId: id, typedocId, name, qualifiedName, kind, url, deprecated, source },
        parent: parent && idOf(parent),
        parentSymbolId: parent && idOf(parent),
        signatures: [symbol, ...symbol.signatures].map(({ code }) => plain(code)).filter(Boolean),
        comment: commentOf(symbol)?.summary ?? null,
        members: symbol.members.map((member) => idOf(member)),
        samples: samples.get(id)?.map((sample) => sample.id) ?? [],
      };
      return nodeOf('ApiSymbol', idOf(id), fields, settings);
    });
  const links = documents.flatMap(({ document, links }) =>
    links.map(({ file, line, column, target, label, url, symbol }, index) => {
      const fields = { file, line, column, target, label, url, symbol: symbol && idOf(symbol) };
      return nodeOf('SymbolLink', idOf(`SymbolLink ${document.file} ${index}`), fields, settings);
    }),
  );
  return [...projects, ...symbols, ...links];
}
