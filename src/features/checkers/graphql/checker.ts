// Checks GraphQL: the syntax of every block, and its operations against the schema, if there is one.
import type { DocumentNode, GraphQLError, GraphQLSchema } from 'graphql';
import type { Checker, CheckerDiagnostic, CheckerFacts } from '../shared/types.js';
import { unreadBlockWarning } from '../shared/unread-block.js';
import { hoversOf } from './hovers.js';
import { graphql } from './library.js';
import { loadSchema } from './schema.js';
import { schemaFor, validateOperations } from './validate.js';

/** GraphQL's errors have no codes, and `@errors` needs some. */
const SYNTAX_ERROR = 1;
const INVALID_OPERATION = 2;

const GRAPHQL_FILE = /\.(graphqls?|gql)$/i;

const checker: Checker<{ schema?: string | string[] }> = {
  check(sample, { root, options }) {
    const reads = [options.schema ?? []].flat();
    const loaded = reads.length > 0 ? loadSchema(reads, root) : { schema: undefined };
    if ('failure' in loaded) return { ...loaded, reads };
    const results = sample.files.map(({ name, text }) =>
      GRAPHQL_FILE.test(name) ? checkFile(text, loaded.schema) : {},
    );
    return {
      diagnostics: results.flatMap(({ diagnostics = [] }, file) => diagnostics.map((each) => ({ ...each, file }))),
      hovers: results.flatMap(({ hovers = [] }, file) => hovers.map((each) => ({ ...each, file }))),
      label: results.find(({ label }) => label)?.label ?? 'GraphQL syntax',
      warning: unreadBlockWarning(sample, GRAPHQL_FILE, 'GraphQL'),
      reads,
    };
  },
};
export default checker;

function checkFile(text: string, given: GraphQLSchema | undefined): CheckerFacts {
  let document: DocumentNode;
  try {
    document = graphql.parse(text);
  } catch (error) {
    if (!(error instanceof graphql.GraphQLError)) throw error;
    return { diagnostics: [diagnosticOf(error, SYNTAX_ERROR, text)] };
  }
  if (!given || !document.definitions.some(graphql.isExecutableDefinitionNode)) return {};
  const schema = schemaFor(document, given);
  return {
    diagnostics: validateOperations(document, schema).map((error) => diagnosticOf(error, INVALID_OPERATION, text)),
    hovers: hoversOf(document, schema),
    label: 'GraphQL schema',
  };
}

/** It covers the name of what is wrong, or else the word at which it starts. */
function diagnosticOf({ message, nodes, positions }: GraphQLError, code: number, text: string): CheckerDiagnostic {
  const node = nodes?.[0];
  const start = (node && 'name' in node ? node.name?.loc?.start : undefined) ?? positions?.[0] ?? 0;
  const length = /^("[^"\n]*"|[$\w.-]+|\S?)/.exec(text.slice(start))![0].length;
  return { start, length, code, message };
}
