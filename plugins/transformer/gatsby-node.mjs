// Gatsby bundles this file into its rendering engine, where package.json gives another module.
export * from '#api';
