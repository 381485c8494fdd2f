// Gatsby also bundles this into its rendering engine, where `imports` in the root package.json gives another module.
export * from '#transformer';
