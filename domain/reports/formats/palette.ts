export const PALETTE = {
  ink: '#1d2329',
  faint: '#5a646e',
  rule: '#d3d8dd',
  wash: '#f1f3f5',
  accent: '#2b5d8a',
} as const;
