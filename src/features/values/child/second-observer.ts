// For the run that confirms a failure. It takes place in another time zone, and in another year.
// Importing `process` gets it a process of its own, without which it could not have a time zone of its own.
import process from 'node:process';
import { observe as observeAt } from './observer.js';
import type { Observation } from './types.js';

/** 400 days, 13 hours and a few minutes, so that every part of the date changes. */
const CLOCK_SHIFT = ((400 * 24 + 13) * 60 + 7) * 60_000;

export function observe(record: (observation: Observation) => void): void {
  process.env.TZ = 'America/St_Johns';
  observeAt(record, CLOCK_SHIFT);
}
