// Gives the GraphQL checker the site's own schema, as a file. So the cache and the watcher follow it like any other.
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import type { GraphQLSchema, printSchema } from 'gatsby/graphql.js';
import { writeFile } from '../../base/write-file.js';
import type { Config } from '../../config/schema.js';
import { site } from '../state/site.js';

const SCHEMA_FILE = '.cache/code-samples/schema.graphql';

export function siteSchemaPath(): string {
  return path.join(site().config.root, SCHEMA_FILE);
}

function usesSiteSchema({ checkers }: Config): boolean {
  const graphql = checkers?.graphql;
  return graphql === true || (typeof graphql === 'object' && graphql.schema === undefined);
}

export function withSiteSchema(config: Config): Config {
  if (!usesSiteSchema(config)) return config;
  // In another version of the site, a relative path would start from that version's folder.
  const schema = config.site?.versions.length ? siteSchemaPath() : SCHEMA_FILE;
  return { ...config, checkers: { ...config.checkers, graphql: { schema } } };
}

/** Returns whether the file changed. */
export async function saveSiteSchema(schema: GraphQLSchema): Promise<boolean> {
  const { config } = site();
  if (!usesSiteSchema(config)) return false;
  // A schema works only with the copy of `graphql` that made it.
  const graphql = createRequire(path.join(config.root, '/'))('gatsby/graphql') as { printSchema: typeof printSchema };
  const [file, text] = [siteSchemaPath(), graphql.printSchema(schema)];
  if (fs.existsSync(file) && fs.readFileSync(file, 'utf8') === text) return false;
  await writeFile(file, text);
  return true;
}
