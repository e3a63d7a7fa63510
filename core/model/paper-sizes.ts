/** Upright, in points, by their names in CSS. */
export const PAPER_SIZES = {
  a3: [841.9, 1190.55],
  a4: [595.3, 841.9],
  a5: [419.55, 595.3],
  b4: [708.65, 1000.65],
  b5: [498.9, 708.65],
  letter: [612, 792],
  legal: [612, 1008],
  ledger: [792, 1224],
} as const;
