// Encodes coloured tokens as HTML spans, or as compact runs of lengths and classes for the browser.
import type { ElementContent } from 'hast';
import { h } from 'hastscript';
import type { Packed, Runs } from '../types.js';

export interface ColoredToken {
  text: string;
  /** Colour and font classes, with spaces between. */
  classes: string;
}

export const TOKEN_CLASS = /^[CLDIBUSR]\d+$/;

/** Whether white space looks the same with these classes as without. */
export function isInvisibleOnWhitespace(classes: string): boolean {
  return !/[USR]/.test(classes);
}

/** Joins neighbours that look alike. */
function merge(tokens: ColoredToken[]): ColoredToken[] {
  const merged: ColoredToken[] = [];
  for (const { text, classes } of tokens) {
    const last = merged.at(-1);
    const isBlank = text.trim() === '' && isInvisibleOnWhitespace(classes + last?.classes);
    if (last && (last.classes === classes || isBlank)) last.text += text;
    else if (text) merged.push({ text, classes });
  }
  return merged;
}

export function toRuns(tokens: ColoredToken[]): Runs {
  const merged = merge(tokens);
  if (merged.at(-1)?.classes === '') merged.pop();
  return merged.map(({ text, classes }) => text.length + classes.replaceAll(' ', '')).join();
}

export function packCode(tokens: ColoredToken[]): Packed {
  return ['pre', tokens.map(({ text }) => text).join(''), toRuns(tokens)];
}

export function toSpans(tokens: ColoredToken[]): ElementContent[] {
  return merge(tokens).map(({ text, classes }) =>
    classes ? h('span', { class: classes }, text) : { type: 'text', value: text },
  );
}
