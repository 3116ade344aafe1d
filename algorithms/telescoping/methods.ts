import { holonomicMethod } from "../holonomic/method.js";
import { hypergeometricMethod } from "../hypergeometric/method.js";
import { karrMethod } from "../nested/method.js";
import type { TelescopingMethod } from "./method.js";

/**
 * From the narrowest class of terms to the widest: the first that accepts a term decides. The command line loads a
 * method only when it is reached.
 */
export function* methods(): Generator<TelescopingMethod> {
  yield hypergeometricMethod;
  yield karrMethod;
  yield holonomicMethod;
}
