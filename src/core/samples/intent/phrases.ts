// The words by which comments and labels say that code is wrong, right, old or new.
import { anyOf } from '../../../base/patterns.js';

/** It says plainly that the code is wrong. */
export const SAYS_WRONG = anyOf(
  {
    symbol: /[❌✗✘✖🚫⛔🛑🔴🚨💥👎❗]/u,
    verdict:
      /^[^\w'"[{]*(error|err|bad|wrong|incorrect|invalid|oops|nope|no!|illegal)\b(?!-| (handl|messag|respons|request|boundar))/,
    prohibition: /^\W*(don'?t|do not|never|avoid)( (do )?(this|that))?\s*([^\w\s]|$)/,
    lastWord: /(^|[^\w\s]\s*|\b(is|are|be|this|still|also|now)\s+)(errors?|wrong|incorrect)\W*$/,
    compilerError: /\b(type|ts|typescript|compiler?|compile[- ]time|compilation|syntax)[ -]?errors?\b/,
    errorCode: /\bts\(?\d{4}|\bts-expect-error/,
    prediction:
      /\b((is|be|gives?|causes?|reports?|in) an|will|would|should|gives?|causes?) error\b|\b(complains?|disallowed)\b/,
    negation:
      /(\bnot|n't|\bcannot|\bno longer) (be )?(allowed|assignable|valid|ok|okay|possible|supported|permitted|available|work|compile|type-?check|exist)/,
  },
  'iu',
);

/** It advises against something, which may or may not be what the code below does. */
export const ADVISES_AGAINST = /^\W*(don'?t|do not|never|avoid)\b(?! (forget|worry|need|have to)\b)/i;

export const SAYS_IT_THROWS = /\b(throws?|thrown|fails?|failure|rejects?|rejected|invalid|raises?)\b|\BError\b/i;

export const SAYS_RIGHT = anyOf(
  {
    symbol: /[✅✓✔👍]/u,
    noError: /\b(no|without|not an?) (\w+ )?errors?\b/,
    errorHandling: /\b(handl\w+|catch\w*|on|custom) (\w+ )?errors?\b/,
  },
  'iu',
);

export const SAYS_OLD = anyOf(
  {
    label:
      /^\W*(before|old|previous(ly)?|formerly|legacy|instead of|from|was)\b(\W*$|:| \(| (v?\d|version|way|api|syntax|style|code))/,
    earlierApi: /\b(previous|old|legacy|earlier) (api|syntax|way|versions?)\W*$/,
    deprecation: /\b(deprecated|no longer|obsolete)\b/,
    removal: /^\W*removed\b|\b(been|was|were) removed\b|\bremoved in\b/,
  },
  'iu',
);

export const SAYS_NEW = /^\W*(after|new|now|current(ly)?|instead|to|use)\b/i;
