import type {
  BuildArgs,
  CreateDevServerArgs,
  CreatePagesArgs,
  CreateResolversArgs,
  NodeInput,
  NodePluginArgs,
} from 'gatsby';
import type { CheckResult } from '../../engine/types.js';
import type { DocumentSource } from './sources.js';
import type { LoadViews } from './types.js';

/** What an optional feature adds to the transformer. `features/load.ts` lists them. */
export interface GatsbyFeature {
  typeDefinitions?: string;
  resolvers?(args: CreateResolversArgs, views: LoadViews): Record<string, object>;
  /** All its nodes for a result. Their types are among `FEATURE_NODE_TYPES`. */
  nodesOf?(args: NodePluginArgs, result: CheckResult, sources: DocumentSource[]): NodeInput[];
  createPages?(args: CreatePagesArgs): Promise<void>;
  onCreateDevServer?(args: CreateDevServerArgs): void;
  onPostBuild?(args: BuildArgs): Promise<void>;
}
