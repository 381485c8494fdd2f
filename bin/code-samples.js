#!/usr/bin/env node
const problem = require('../plugins/missing-build.js')();
if (problem) {
  console.error(problem);
  process.exitCode = 2;
} else {
  import('../dist/cli/main.js');
}
