export * from '../source.mjs';
