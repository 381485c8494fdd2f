export * from '../../dist/gatsby/api/node-api.js';
