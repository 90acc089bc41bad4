/** Release 0.1.0 had an activity for each step. A workflow that it began still calls them, in this order. */
export const FORMER_STEP_ACTIVITIES = [
  'openStaging',
  'takeInventory',
  'stage',
  'claim',
  'arrange',
  'examine',
  'normalize',
  'assemble',
  'storeEverywhere',
  'register',
] as const;
