function greet(name: string): string {
  return `Hello, ${name}!`;
}

// #region call
const greeting = greet(process.argv[2] ?? 'world');
console.log(greeting);
// #endregion
