import { type Connection, dependency, image, type Vector } from "../systems/vectors.js";
import { divides, type OreAlgebra, type OrePolynomial, raisedWord, type Word } from "./algebra.js";

/**
 * The reduced Gröbner basis of the operators that annihilate a vector, in the manner of FGLM: words are taken in
 * increasing order, and each is either independent of those before it or leads a relation.
 */
export function annihilatingIdeal(
  vector: Vector,
  connections: readonly Connection[],
  algebra: OreAlgebra,
): OrePolynomial[] {
  const basis: OrePolynomial[] = [];
  const standard: { word: Word; value: Vector }[] = [];
  const waiting = [{ word: { position: 0, exponents: connections.map(() => 0) } as Word, compute: () => vector }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { word } = next;
    if (basis.some((g) => divides(g[0], word)) || standard.some((known) => divides(word, known.word))) continue;
    const value = next.compute();
    const all = [...standard, { word, value }];
    const relation = dependency(
      all.map((item) => item.value),
      algebra.ring,
    );
    if (relation) {
      basis.push(algebra.primitive(algebra.sum(relation.map((coefficient, i) => ({ ...all[i].word, coefficient })))));
      continue;
    }
    standard.push({ word, value });
    waiting.push(
      ...connections.map((connection, i) => ({ word: raisedWord(word, i), compute: () => image(connection, value) })),
    );
    waiting.sort((a, b) => algebra.order(b.word, a.word));
  }
  return basis;
}
