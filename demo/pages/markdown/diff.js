/** Each line with '-', '+' or ' ' for removed, added or kept. */
export function diffLines(before, after) {
  const [a, b] = [before.split('\n'), after.split('\n')];
  // How many lines the rests of the two have in common.
  const common = [...a, ''].map(() => Array(b.length + 1).fill(0));
  for (let i = a.length; i--;)
    for (let j = b.length; j--;)
      common[i][j] =
        a[i] === b[j]
          ? common[i + 1][j + 1] + 1
          : Math.max(common[i + 1][j], common[i][j + 1]);
  const lines = [];
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    if (a[i] === b[j]) lines.push([' ', b[(i++, j++)]]);
    else if (common[i + 1]?.[j] === common[i][j])
      lines.push(['-', a[i++]]);
    else lines.push(['+', b[j++]]);
  }
  return lines;
}
