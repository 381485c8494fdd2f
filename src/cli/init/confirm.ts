import readline from 'node:readline/promises';

/** Asks a question in the terminal. Enter means yes. */
export async function confirm(question: string): Promise<boolean> {
  const terminal = readline.createInterface({ input: process.stdin, output: process.stdout });
  terminal.on('SIGINT', () => process.exit(130));
  const answer = await terminal.question(`${question} [Y/n] `);
  terminal.close();
  return /^(y|$)/i.test(answer.trim());
}
