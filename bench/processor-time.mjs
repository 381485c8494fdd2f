// The processor time of child processes, in milliseconds. Only Linux tells it.
// A child's time is added to its parent's only when that sees it end. So a process that is started with
// `--import processor-time.mjs?report` prints, as it exits, the time of the children that it still has.
import fs from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const TICK = 10;
const isLinux = process.platform === 'linux';
const sum = (numbers) => numbers.reduce((total, each) => total + Number(each), 0);
/** The fields after the command's name, as in proc_pid_stat(5). */
const statOf = (pid) => fs.readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');

export const endedChildrenTime = () => (isLinux ? sum(statOf('self').slice(13, 15)) * TICK : NaN);

function timeIfChild(pid, parent = process.pid) {
  try {
    const stat = statOf(pid);
    return Number(stat[1]) === parent ? sum(stat.slice(11, 15)) * TICK : 0;
  } catch {
    return 0;
  }
}

const pids = () => fs.readdirSync('/proc').filter((name) => /^\d+$/.test(name));

/** Of a process that is still running, with its children, ended or not. */
export const timeWithChildren = (pid) =>
  isLinux ? sum(statOf(pid).slice(11, 15)) * TICK + sum(pids().map((each) => timeIfChild(each, pid))) : NaN;

if (isLinux && isMainThread && import.meta.url.endsWith('?report')) {
  process.on('exit', () => console.error('running', sum(pids().map((pid) => timeIfChild(pid)))));
}
