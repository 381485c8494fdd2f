export * from '../../dist/gatsby/rendering-engine.js';
