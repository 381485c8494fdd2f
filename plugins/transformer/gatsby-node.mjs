export * from '../transformer.mjs';
