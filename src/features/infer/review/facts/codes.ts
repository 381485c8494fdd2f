// The compiler's error codes, by what they say of a sample that was not written to be compiled.
import { UNKNOWN_NAME as UNDECLARED } from '../../../../core/checks/claims/error-codes.js';

export const CANNOT_FIND_NAME = 2304;
/** A name that nothing declares. `await` is one where the code is taken for a script. */
export const UNKNOWN_NAME = new Set([...UNDECLARED, 2311]);

/** A module that is not there, or has no types. */
export const UNKNOWN_MODULE = new Set([
  2306, 2307, 2580, 2591, 2664, 2665, 2732, 2792, 2834, 2835, 2882, 6137, 6142, 7016,
]);

/** A `/// <reference>` that leads nowhere. Like an import, it may be to something that the reader has. */
export const UNKNOWN_REFERENCE = new Set([2688, 6053]);

/** An export that a module does not have. */
export const UNKNOWN_EXPORT = new Set([2305, 2459, 2460, 2614, 2694, 2724]);

/** A property that a type does not have. */
export const UNKNOWN_MEMBER = new Set([2339, 2551, 2576]);

/** A key of an object literal that its type does not have. */
export const UNKNOWN_KEY = new Set([2353, 2561]);

/** The message ends by naming a near spelling that does exist. */
export const SUGGESTS_SPELLING = new Set([2551, 2561, 2724, 2820]);

/** What the reader's own tsconfig, module format or runtime decides. */
export const DEPENDS_ON_SETUP = new Set([
  // Module formats, and how types are imported and exported.
  1192, 1202, 1203, 1205, 1259, 1269, 1272, 1284, 1286, 1287, 1288, 1293, 1294, 1295, 1309, 1323, 1324, 1343, 1375,
  1378, 1431, 1432, 1444, 1446, 1448, 1470, 1471, 1479, 1484, 1485, 1541, 1542, 1543, 1544, 2441, 2497, 2595, 2596,
  2597, 2598, 2616, 2617, 2748, 2821, 2823, 2846, 2853, 2854, 2856, 2865, 2866, 2876, 2877, 2880, 5097,
  // The target and its libraries.
  1501, 1503, 2318, 2354, 2550, 2585, 2705, 2712, 2737, 2791, 2802, 2812, 18028,
  // Decorators and JSX come in several kinds.
  1206, 1219, 1238, 1239, 1240, 1241, 1270, 1271, 2874, 2875, 2879, 17004, 17016, 17017,
  // Checks of style.
  2564, 2612, 2695, 2871, 2872, 2873, 2869, 2881, 4111, 4114, 4115, 4116, 6133, 6138, 6192, 6196, 6198, 6199, 6205,
  7027, 7028, 7029, 7030,
]);

/** A variable, a parameter, a result, an element or `this` whose type is `any` for lack of an annotation. */
export const IMPLICIT_ANY = new Set([
  2602, 2683, 7005, 7006, 7008, 7009, 7010, 7011, 7013, 7015, 7017, 7018, 7019, 7020, 7022, 7023, 7024, 7025, 7026,
  7031, 7032, 7033, 7034, 7039, 7041, 7051, 7052, 7053, 7055, 7057,
]);

/** What only strict mode forbids, such as `0755` and `with`. CommonJS is not strict unless it says so. */
export const ONLY_IN_STRICT_MODE = new Set([1100, 1101, 1102, 1121, 1210, 1212, 1214, 1215, 1487, 1488, 1489, 2410]);

/** A value that may be `null`, `undefined`, `unknown` or unassigned. */
export const NEEDS_A_CHECK = new Set([
  2366, 2375, 2379, 2412, 2454, 2531, 2532, 2533, 2565, 2571, 2721, 2722, 2723, 2790, 18046, 18047, 18048, 18049,
]);

/** A use of a value whose type is `unknown`, or a spread of one that may be no object or no tuple. */
export const USES_UNKNOWN_VALUE = new Set([2556, 2571, 2698, 18046]);

/** What is wrong only because the code is cut from the function, loop or class around it, or lacks a body. */
export const LACKS_SURROUNDINGS = new Set([
  1015, 1104, 1105, 1107, 1108, 1115, 1116, 1155, 1163, 1182, 1244, 1253, 2335, 2337, 2347, 2369, 2371, 2384, 2389,
  2390, 2391, 2392, 2393, 2660, 2669, 2671, 4112, 17009, 18013, 18016,
]);

export const WRONG_ARGUMENT_COUNT = new Set([2554, 2555, 2575]);
export const WRONG_TYPE_ARGUMENT_COUNT = new Set([2314, 2558, 2707, 2743]);
export const WRONG_ARGUMENTS = new Set([2345, 2769, ...WRONG_ARGUMENT_COUNT]);
/** It cannot be called, or only with `new`, or only without. */
export const NOT_CALLABLE = new Set([2348, 2349, 2350, 2351]);

/** An object lacks one required property, a few, or many. */
export const MISSING_PROPERTIES = new Set([2739, 2740, 2741]);
export const MISSING_PROPERTY = 2741;
export const CLASS_LACKS_INTERFACE = 2420;

/** Something is missing: an argument, a property, an element, a member or a result. */
export const OMISSION = new Set([
  ...[2355, 2377, 2378, 2493, 2515, 2534, 2618, 2620, 2654, 2847, CLASS_LACKS_INTERFACE],
  ...[...WRONG_ARGUMENT_COUNT, ...WRONG_TYPE_ARGUMENT_COUNT, ...MISSING_PROPERTIES],
]);

/** The message quotes a type, and then the type that it does not fit. */
export const NOT_ASSIGNABLE = new Set([1360, 2322, 2344, 2345, 2375, 2379, 2412, 2719, 2820]);

export const DEFAULT_IN_OBJECT = 1312;
export const USED_BEFORE_DECLARATION = 2448;
export const NOT_ITERABLE = 2488;

/** `await` in a function that is not async, and `=` for `:` in an object: wrong in any fragment. */
export const WRONG_IN_ANY_CONTEXT = new Set([1308, DEFAULT_IN_OBJECT]);

/** A type parameter is used as if it had a constraint. */
export const LACKS_CONSTRAINT = new Set([2344, 2536]);

/** Two things of one name. */
export const REDECLARED = new Set([1117, 2300, 2323, 2395, 2403, 2440, 2451, 2528, 2567, 2687, 2717, 17001]);
export const DUPLICATE_IDENTIFIER = 2300;

/** A comparison or a `case` that can never match. */
export const NO_OVERLAP = new Set([2367, 2678]);

/** Pointless in a program, and what a sample does to make its point. */
export const INTENTIONAL_IN_EXAMPLES = new Set([
  2352,
  2358,
  2448,
  2449,
  2450,
  2774,
  2783,
  2801,
  2839,
  2845,
  ...NO_OVERLAP,
]);

/** A value or a type where the other is expected. In a fragment, that is a signature or a placeholder. */
export const WRONG_MEANING = new Set([2692, 2693, 2702, 2708, 2709, 2713, 2749]);

/** `Size?` and other types as JSDoc writes them. */
export const TYPE_NOTATION = new Set([8020, 17019, 17020]);

/** An operand of arithmetic that is no number. */
export const BAD_OPERAND = new Set([2362, 2363, 2447]);

/** What follows when a line that starts with a bracket, a backtick or a sign continues the one above. */
export const FROM_JOINED_LINES = new Set([2349, 2365, 2538, ...BAD_OPERAND]);

/** An `@ts-expect-error` with no error, and a type that is too deep: `any` can cause either. */
export const SENSITIVE_TO_ANY = new Set([2578, 2589]);

/** What is no component, or no child, by the rules of the JSX types in use. */
export const BAD_JSX_TYPE = new Set([2604, 2607, 2746, 2747, 2786]);

/** Among the parser's and the grammar's codes, which run from 1000 to 1999, these are about types. */
const ABOUT_TYPES = new Set([1055, 1058, 1062, 1064, 1320, 1329, 1345, 1355, 1360]);

/** The code breaks a rule of the grammar, whether the parser or the checker finds that. */
export function isGrammar(code: number): boolean {
  return code >= 1000 && code < 2000 && !ABOUT_TYPES.has(code);
}

/** Most errors of inferred samples are of these kinds, and their codes say all that the rules need. */
export const NEED_NO_FACTS = [UNKNOWN_NAME, UNKNOWN_MODULE, IMPLICIT_ANY, DEPENDS_ON_SETUP].flatMap((set) => [...set]);
