import { createContext, type ReactNode } from 'react';

/** Says what the `reason` of an inferred problem means. The report page provides it. */
export const DescribeReason = createContext<(reason: string) => ReactNode>(() => null);
