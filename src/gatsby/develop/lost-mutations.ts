// `gatsby develop` can lose changes to nodes. It gathers them for half a second, and if a browser asks for a page's data
// meanwhile, it leaves the state that holds them. The promises of `createNode` then never settle.
// See `waiting` in gatsby/src/state-machines/develop/index.ts.

/** In milliseconds. Gatsby takes a batch after 500, unless it is busy. */
const FIRST_WAIT = 3000;
const LONGEST_WAIT = 60_000;

/**
 * Calls `publish` again, at growing intervals, until its latest call ends. Gatsby takes changes in order, so by then
 * none of an earlier call is still waiting.
 */
export async function repeatUntilTaken(publish: () => Promise<unknown>): Promise<void> {
  for (let wait = FIRST_WAIT; ; wait = Math.min(2 * wait, LONGEST_WAIT)) {
    let timer: NodeJS.Timeout | undefined;
    const timeout = new Promise<false>((resolve) => (timer = setTimeout(resolve, wait, false)));
    const isTaken = await Promise.race([publish().then(() => true), timeout]).finally(() => clearTimeout(timer));
    if (isTaken) return;
  }
}
