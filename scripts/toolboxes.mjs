/** The toolbox groups of these names, installed if need be. The sources must have been compiled. */
export async function toolboxes(...groups) {
  const { toolbox } = await import('../dist/infra/toolbox/toolbox.js');
  const outcomes = await Promise.allSettled(groups.map((group) => toolbox(group)));
  const complaints = new Set(outcomes.flatMap(({ reason }) => reason?.message ?? []));
  if (complaints.size === 0) return outcomes.map(({ value }) => value);
  console.error([...complaints].join('\n'));
  process.exit(1);
}
