/** The known name that `name` is most likely a slip for. Short names are never slips: f, g and ab are the user's. */
export function suggestion(name: string, known: Iterable<string>): string | undefined {
  if (name.length < 3) return undefined;
  let [best, least]: [string | undefined, number] = [undefined, name.length < 7 ? 2 : 3];
  for (const candidate of known) {
    if (candidate.length < 3 || Math.abs(candidate.length - name.length) > least) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < least || (best && distance === least && name.startsWith(candidate)))
      [best, least] = [candidate, distance];
  }
  return best;
}

/** The fewest insertions, deletions, replacements and swaps of neighbours that turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? rows[i - 2][j - 2] + 1 : Infinity;
      row.push(Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]), swap));
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}
