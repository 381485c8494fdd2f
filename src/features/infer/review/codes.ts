// The compiler's error codes, by what they say of a sample that was not written to be compiled.
import { SYNTAX_ERROR, UNKNOWN_NAME as UNDECLARED } from '../../../core/checks/claims/error-codes.js';

/** A name that nothing declares. `await` is one where the code is taken for a script. */
export const UNKNOWN_NAME = new Set([...UNDECLARED, 2311]);

export const AWAIT_WITHOUT_ASYNC = 1308;

/** A module that is not there, or has no types. */
export const UNKNOWN_MODULE = new Set([
  2306, 2307, 2580, 2591, 2664, 2665, 2732, 2792, 2834, 2835, 2882, 6137, 6142, 7016,
]);

/** An export that a module does not have. */
export const UNKNOWN_EXPORT = new Set([2305, 2459, 2460, 2614, 2694, 2724]);

/** A property that a type does not have. */
export const UNKNOWN_MEMBER = new Set([2339, 2551, 2576]);

/** What the reader's own tsconfig, module format or runtime decides. */
export const OF_THE_SETUP = new Set([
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
]);

/** An implicit `any`, or code that is unreachable. */
export function isImplicitAny(code: number): boolean {
  return (code >= 7000 && code < 8000) || code === 2683 || code === 2602;
}

/** A value that may be `null`, `undefined`, `unknown` or unassigned. */
export const OF_STRICTNESS = new Set([
  2366, 2375, 2379, 2412, 2454, 2531, 2532, 2533, 2565, 2571, 2721, 2722, 2723, 2790, 18046, 18047, 18048, 18049,
]);

/** What is wrong only because the code is cut from the function, loop or class around it, or lacks a body. */
export const OF_A_FRAGMENT = new Set([
  1015, 1104, 1105, 1107, 1108, 1115, 1116, 1155, 1163, 1182, 1244, 1253, 2335, 2337, 2347, 2371, 2384, 2389, 2390,
  2391, 2392, 2393, 2660, 2669, 2671, 4112, 17009, 18013, 18016,
]);

/** Something is missing: an argument, a property, a member or a result. */
export const OF_AN_OMISSION = new Set([
  2314, 2355, 2377, 2378, 2420, 2493, 2515, 2534, 2554, 2555, 2558, 2575, 2654, 2707, 2739, 2740, 2741, 2743, 2847,
]);

/** Two things of one name. */
export const REDECLARED = new Set([1117, 2300, 2323, 2395, 2403, 2440, 2451, 2528, 2567, 2687, 2717, 17001]);

/** Pointless, and what a sample does to make its point. */
export const OF_A_DEMONSTRATION = new Set([2352, 2358, 2367, 2448, 2449, 2450, 2678, 2774, 2783, 2801, 2839, 2845]);

/** A value or a type where the other is expected. In a fragment, that is a signature or a placeholder. */
export const WRONG_MEANING = new Set([2692, 2693, 2702, 2708, 2709, 2713, 2749]);

export function isSyntax(code: number): boolean {
  return (code >= 1000 && code < 2000) || SYNTAX_ERROR.has(code);
}

/** `Size?` and other types as JSDoc writes them. */
export const TYPE_NOTATION = new Set([8020, 17019, 17020]);

/** An operand of arithmetic that is no number. */
export const BAD_OPERAND = new Set([2362, 2363, 2447]);

/** What follows when a line that starts with a bracket, a backtick or a sign continues the one above. */
export const OF_JOINED_LINES = new Set([2349, 2365, 2538, ...BAD_OPERAND]);

export const WRONG_ARGUMENTS = new Set([2345, 2554, 2769]);

/** A call or an options object that goes against a declaration. */
export const AGAINST_AN_API = new Set([2322, 2345, 2348, 2353, 2554, 2555, 2558, 2561, 2769, 2820, ...UNKNOWN_MEMBER]);
