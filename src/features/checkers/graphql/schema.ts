// Builds the schema that operations are checked against.
import fs from 'node:fs';
import path from 'node:path';
import type { GraphQLSchema, IntrospectionQuery } from 'graphql';
import { messageOf } from '../../../base/problem.js';
import { statsOf } from '../../../base/stats.js';
import type { CheckerFacts } from '../shared/types.js';
import { graphql } from './library.js';

type Loaded = { schema: GraphQLSchema } | { failure: NonNullable<CheckerFacts['failure']> };

const REMEDY = 'Fix it, or the option "checkers.graphql.schema".';
let last: { texts: string[]; loaded: Loaded } | undefined;

/** `files` are relative to the root. */
export function loadSchema(files: string[], root: string): Loaded {
  const missing = files.find((file) => !statsOf(path.resolve(root, file))?.isFile());
  if (missing !== undefined)
    return { failure: { file: missing, message: `There is no schema at ${missing}. ${REMEDY}` } };
  const texts = files.map((file) => fs.readFileSync(path.resolve(root, file), 'utf8').replace(/^\uFEFF/, ''));
  const key = [...files, ...texts];
  if (last?.texts.length !== key.length || last.texts.some((text, index) => text !== key[index])) {
    last = { texts: key, loaded: build(files, texts) };
  }
  return last.loaded;
}

/** A server's schema may use directives that it does not declare, so it is taken as valid. */
function build(files: string[], texts: string[]): Loaded {
  try {
    if (files.length === 1 && files[0]!.endsWith('.json')) {
      const result = JSON.parse(texts[0]!) as IntrospectionQuery & { data?: IntrospectionQuery };
      return { schema: graphql.buildClientSchema(result.data ?? result, { assumeValid: true }) };
    }
    const parts = texts.map((text, index) => graphql.parse(new graphql.Source(text, files[index])));
    return { schema: graphql.buildASTSchema(graphql.concatAST(parts), { assumeValid: true }) };
  } catch (error) {
    const { source, locations } = error instanceof graphql.GraphQLError ? error : { source: undefined, locations: [] };
    const message = `The schema cannot be used: ${messageOf(error).slice(0, 300)}\n${REMEDY}`;
    return { failure: { file: source?.name ?? files[0]!, ...locations?.[0], message } };
  }
}
