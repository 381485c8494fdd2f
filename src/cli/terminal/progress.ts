import { colorsOf } from './terminal.js';

const BAR_WIDTH = 24;
const TERMINAL_INTERVAL = 250;
const LOG_INTERVAL = 10_000;
const CLEAR_LINE = '\r\x1b[K';

/** Shows how far long work has come: a bar in a terminal, a line now and then in a log. Short work shows nothing. */
export async function withProgress<T>(
  work: (onProgress: (done: number, total: number) => void) => Promise<T>,
): Promise<T> {
  const { stderr } = process;
  const isLive = stderr.isTTY && process.env.TERM !== 'dumb';
  const colors = colorsOf(stderr);
  let [done, total, isDrawn] = [0, 0, false];

  const draw = (): void => {
    const label = total === 0 ? 'Checking samples' : `Checked ${done} of ${total} samples`;
    if (!isLive) return void stderr.write(`${label}\n`);
    const filled = total === 0 ? 0 : Math.floor((BAR_WIDTH * done) / total);
    stderr.write(
      `${CLEAR_LINE}${colors.cyan('━'.repeat(filled))}${colors.dim('─'.repeat(BAR_WIDTH - filled))} ${label}`,
    );
    isDrawn = true;
  };
  const timer = setInterval(draw, isLive ? TERMINAL_INTERVAL : LOG_INTERVAL);
  try {
    return await work((...progress) => ([done, total] = progress));
  } finally {
    clearInterval(timer);
    if (isDrawn) stderr.write(CLEAR_LINE);
  }
}
