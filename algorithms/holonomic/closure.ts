import type { Derivative, Shift } from "../../core/operators/action.js";
import { OreOperator } from "../../core/operators/ore.js";
import type { Ring } from "../../core/poly/ring.js";
import type { Expr } from "../../core/tree/expr.js";
import type { Context } from "../../rules/context.js";
import type { Action } from "../telescoping/method.js";
import { spanOf } from "./span.js";
import { type Connection, dependency, image, type Vector } from "./systems/vectors.js";

/**
 * The primitive operator of least order that annihilates `e` formally, with its atoms taken as independent. Fails with
 * `unsupported` where `e` is not seen to be holonomic.
 */
export function annihilatingOperator(e: Expr, by: Action, context: Context): OreOperator<Shift | Derivative> {
  const { module, vectors } = spanOf([e], [by], context);
  return minimalOperator(module.connections[0], vectors[0], context.ring);
}

/** The first relation among a vector and its images. */
export function minimalOperator(connection: Connection, vector: Vector, ring: Ring): OreOperator<Shift | Derivative> {
  const images = [vector];
  for (;;) {
    const relation = dependency(images, ring);
    if (relation) return new OreOperator(ring, connection.operator, relation).primitive();
    images.push(image(connection, images[images.length - 1]));
  }
}
