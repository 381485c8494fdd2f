import { small } from './cli.js';

export const KETTLE = {
  'package.json': '{ "name": "kettle", "exports": "./index.ts" }',
  'index.ts': [
    'export declare function boil(litres: number): { seconds: number };',
    'export declare function look(name: string): { litres: number } | undefined;',
  ].join('\n'),
  'tsconfig.json': '{ "compilerOptions": { "lib": ["es5"], "strict": true, "module": "preserve" } }',
};

/** A small library whose docs are to be inferred. */
export const kettleProject = (files: Record<string, string>) => small({ ...KETTLE, ...files });
