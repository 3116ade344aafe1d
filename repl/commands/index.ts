import { commands as algebra } from "./algebra.js";
import { commands as celine } from "./celine.js";
import type { Command } from "./command.js";
import { commands as numeric } from "./numeric.js";
import { commands as holonomic } from "./holonomic.js";
import { commands as q } from "./q.js";
import { commands as recurrences } from "./recurrences.js";
import { commands as sums } from "./sums.js";
import { commands as telescoping } from "./telescoping.js";

export const COMMANDS: readonly Command[] = [
  ...algebra,
  ...celine,
  ...sums,
  ...telescoping,
  ...recurrences,
  ...q,
  ...numeric,
  ...holonomic,
];

export function findCommand(name: string): Command | undefined {
  return COMMANDS.find((command) => command.name === name);
}
