// Validates a block's operations and fragments. Unlike a request, a block may show several, or only a part of one.
import type { DocumentNode, GraphQLError, GraphQLSchema, ValidationRule } from 'graphql';
import { graphql } from './library.js';

const { Kind } = graphql;

/** The schema with the types that the block itself defines. */
export function schemaFor(document: DocumentNode, schema: GraphQLSchema): GraphQLSchema {
  const definitions = document.definitions.filter((each) => !graphql.isExecutableDefinitionNode(each));
  if (definitions.length === 0) return schema;
  try {
    return graphql.extendSchema(schema, { kind: Kind.DOCUMENT, definitions }, { assumeValid: true });
  } catch {
    // Definitions may name types that are shown elsewhere.
    return schema;
  }
}

export function validateOperations(document: DocumentNode, schema: GraphQLSchema): readonly GraphQLError[] {
  const definitions = document.definitions.filter(graphql.isExecutableDefinitionNode);
  const defined = new Set(
    definitions.flatMap((each) => (each.kind === Kind.FRAGMENT_DEFINITION ? each.name.value : [])),
  );
  const spread = new Set<string>();
  graphql.visit(document, { FragmentSpread: ({ name }) => void spread.add(name.value) });

  const off: ValidationRule[] = [
    graphql.LoneAnonymousOperationRule,
    graphql.UniqueOperationNamesRule,
    graphql.NoUnusedFragmentsRule,
  ];
  // A fragment may be defined elsewhere, and may use variables. Beside one that is unused, its name is a typo.
  if ([...spread].some((name) => !defined.has(name))) off.push(graphql.NoUnusedVariablesRule);
  if ([...defined].every((name) => spread.has(name))) off.push(graphql.KnownFragmentNamesRule);
  const rules = [...graphql.specifiedRules.filter((rule) => !off.includes(rule)), knownOperationTypes];
  return graphql.validate(schema, { kind: Kind.DOCUMENT, definitions }, rules);
}

/** graphql 16 passes any mutation against a schema that has none. */
const knownOperationTypes: ValidationRule = (context) => ({
  OperationDefinition(node) {
    if (context.getSchema().getRootType(node.operation)) return;
    context.reportError(new graphql.GraphQLError(`The schema has no ${node.operation} type.`, { nodes: node }));
  },
});
