// Applies the options that move properties and query parameters to the top or to the bottom.
import { nameMatcher, type RamlSettings } from '../../config/raml.js';
import type { ApiModel } from './types.js';

export function ordered(model: ApiModel, settings: RamlSettings): ApiModel {
  const sortProperties = sorter(settings.moveTypePropertiesToTop, settings.moveTypePropertiesToBottom);
  const sortParameters = sorter(
    settings.moveEndpointQueryParametersToTop,
    settings.moveEndpointQueryParametersToBottom,
  );
  return {
    ...model,
    types: model.types.map((type) => ({ ...type, properties: sortProperties(type.properties) })),
    endpoints: model.endpoints.map((each) => ({ ...each, queryParameters: sortParameters(each.queryParameters) })),
  };
}

/** Listed names take the order of their list. The others keep theirs. */
function sorter(top: string[], bottom: string[]): <T extends { name: string }>(items: T[]) => T[] {
  const matchers = [...top, ...bottom].map(nameMatcher);
  const rankOf = (name: string): number => {
    const index = matchers.findIndex((matches) => matches(name));
    return index < 0 ? top.length - 0.5 : index;
  };
  return (items) => items.toSorted((a, b) => rankOf(a.name) - rankOf(b.name));
}
