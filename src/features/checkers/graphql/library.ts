import type * as GraphQL from 'graphql';
import { requirePackage } from '../runtime/found-packages.js';

/** The project's `graphql`. */
export const graphql = requirePackage<typeof GraphQL>('graphql');
