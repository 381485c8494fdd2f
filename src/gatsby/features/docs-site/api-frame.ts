import type { NodePluginArgs } from 'gatsby';
import { withoutIndex } from '../../../base/paths.js';
import type { CheckResult } from '../../../engine/types.js';
import { SymbolNames } from '../../../features/typedoc/names.js';
import type { ApiSymbol, Reference } from '../../../features/typedoc/types.js';
import type { Frame } from '../../../theme/docs/model.js';
import { symbolItemsOf } from './api-sidebar.js';
import { Frames } from './frames.js';

/** Makes a function that gives the frame of an API page. The reference stands in the original language alone. */
export function apiFramer(
  result: CheckResult,
  reference: Reference,
  args: NodePluginArgs,
): (symbol: ApiSymbol, route: string) => Frame {
  const frames = new Frames(result, args);
  const own = frames.editionOf(reference.version ?? null);
  const keyOf = (version: string | null, { kind, qualifiedName }: ApiSymbol): string =>
    `${version} ${kind} ${qualifiedName}`;
  const routes = new Map(
    result.api
      .filter(({ project }) => project.pages)
      .flatMap(({ version = null, symbols }) => symbols.map((symbol) => [keyOf(version, symbol), symbol.url] as const)),
  );

  const names = new SymbolNames([reference]);
  const front = withoutIndex(reference.symbols[0]!.url);

  return (symbol, route) => {
    const frame = frames.frameOf(own, route, ({ version, language }) => {
      const found = language === own.language && routes.get(keyOf(version, symbol));
      return found ? { route: withoutIndex(found) } : undefined;
    });
    const items = symbolItemsOf(symbol, names);
    return { ...frame, extras: frame.extras.map((extra) => (extra.url === front ? { ...extra, items } : extra)) };
  };
}
