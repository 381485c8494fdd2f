// The rendering engine has the build's schema and nodes, and needs no more.
export {};
