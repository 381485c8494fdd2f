// The compiler's error codes, by what they mean. TypeScript 7 has the same ones.

export const MISSING_MODULE = new Set([2307, 2792, 2882]);
export const UNTYPED_MODULE = 7016;
export const MISSING_NODE_TYPES = new Set([2580, 2591]);
export const MISSING_TEST_TYPES = new Set([2582, 2593]);
export const MISSING_JSX_TYPES = new Set([2874, 2875, 7026]);
export const MISSING_DOM = 2584;
/** A name, a namespace or a shorthand property that nothing declares, with no hint at a package. */
export const UNDECLARED_NAME = new Set([2304, 2503, 2552, 2833, 18004]);
export const UNKNOWN_NAME = new Set([
  ...UNDECLARED_NAME,
  ...MISSING_NODE_TYPES,
  ...MISSING_TEST_TYPES,
  MISSING_DOM,
  ...[2581, 2583, 2592, 2662, 2663, 2686, 2867, 2868],
]);

/** Top-level `await`, `for await` and `await using` in a file that is no module. */
export const AWAIT_IN_SCRIPT = new Set([1375, 1431, 2853]);
/** The compiler reports these at every declaration of the name. */
export const DECLARED_TWICE = new Set([2300, 2323, 2393, 2451]);
export const TWO_DEFAULT_EXPORTS = 2528;

/** The parser's errors after which it has to guess what was meant. */
export const SYNTAX_ERROR = new Set([
  1002, 1003, 1005, 1010, 1011, 1012, 1068, 1109, 1110, 1126, 1127, 1128, 1129, 1130, 1131, 1132, 1134, 1135, 1136,
  1137, 1138, 1139, 1140, 1144, 1145, 1146, 1160, 1161, 1179, 1180, 1181, 1185, 1351, 1357, 1359, 1381, 1382, 1389,
  1390, 1434, 1435, 1436, 1437, 1438, 1439, 1440, 1441, 1442, 1443, 1472, 1478, 2657, 2809, 17002, 17008, 17014, 17015,
  18026,
]);

/** "... can only be used in TypeScript files." */
export const TYPESCRIPT_ONLY = new Set([
  8002, 8003, 8004, 8005, 8006, 8008, 8009, 8010, 8011, 8012, 8013, 8016, 8017, 8037,
]);
export const UNUSED_DECLARATION = new Set([6133, 6192, 6196, 6198, 6199]);
