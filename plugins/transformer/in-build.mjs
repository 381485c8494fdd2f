export * from '../../dist/gatsby/node-api.js';
