import fc from "fast-check";
import { expect, test } from "vitest";
import { checkSum, randomSum } from "./random.js";

const count = Number(process.env.SUMS ?? 25);

test("random sums and their recurrences agree with direct summation", { timeout: 0 }, () => {
  const outcomes = fc.sample(randomSum, count).map((sum) => checkSum(sum, 60));
  const share = (key: "closed" | "pole" | "recurrence") => outcomes.filter((outcome) => outcome[key]).length;
  const answered = outcomes.filter(({ closed, pole, recurrence }) => closed || pole || recurrence).length;
  if (process.env.SUMS)
    console.log({ count, closed: share("closed"), pole: share("pole"), recurrence: share("recurrence"), answered });
  expect(answered).toBeGreaterThan(0.8 * count);
});
