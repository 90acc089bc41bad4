import { error, type Problem, warning } from '../../problem';
import { type AccessTarget, labelOf, mediumOf, obstacleToConverting, type PreservationTarget } from '../conversion';
import { type Examination, formatOf } from '../examination';
import { meets, type PlannedFile } from './conditions';
import type { Plan, Risk, Rule } from './plan';

/** `rule` is the description of the rule that decided, or says why none did. */
export type Decision = { readonly risk: Risk | 'unknown'; readonly rule: string } & (
  | { readonly action: 'keep' }
  | { readonly action: 'normalize'; readonly target: PreservationTarget }
  | { readonly action: 'manual'; readonly to: string; readonly obstacle?: string }
  | { readonly action: 'refuse'; readonly reason: string }
  | { readonly action: 'outside the plan' }
);

export function decide(plan: Plan, file: PlannedFile): Decision {
  const rule = ruleFor(plan, file);
  if (rule) return decisionBy(rule, file.examination);
  if (file.role !== 'master') {
    const risk = ruleFor(plan, { ...file, role: 'master' })?.risk ?? 'unknown';
    return { action: 'keep', risk, rule: 'A file that is not a master is kept as delivered' };
  }
  const format = formatOf(file.examination.identification);
  // Most rules ask for properties, which a damaged file may not show.
  const state = file.examination.validation.outcome === 'not well-formed' ? 'a damaged file in ' : '';
  const what = format ? `${state}${format.name} (${format.puid})` : 'a file of unknown format';
  return { action: 'outside the plan', risk: 'unknown', rule: `No rule of the plan "${plan.name}" covers ${what}` };
}

export function problemsOf(decision: Decision, path: string): Problem[] {
  switch (decision.action) {
    case 'keep':
    case 'normalize':
      return [];
    case 'refuse': {
      const message = `The preservation plan refuses this file (${decision.rule}): ${decision.reason}`;
      return [error('format-refused', message, path)];
    }
    case 'manual': {
      const cause = decision.obstacle ?? `the plan asks for it (${decision.rule})`;
      const message = `Kept as delivered. Convert it to ${decision.to} by hand and attach the result, because ${cause}.`;
      return [warning('manual-conversion', message, path)];
    }
    case 'outside the plan': {
      const message = `${decision.rule}. It is kept as delivered. Add a rule to the plan to say what becomes of it.`;
      return [warning('outside-the-plan', message, path)];
    }
  }
}

/** What the plan asks for this master to have. The caller knows which of them were delivered. */
export function derivativesWanted(plan: Plan, examination: Examination): AccessTarget[] {
  const { characterisation } = examination;
  if (characterisation.outcome !== 'extracted' || obstacleToConverting(examination)) return [];
  // What waits for a person, such as a camera's raw file, would show a program its small preview at best.
  if (['manual', 'refuse'].includes(decide(plan, { role: 'master', examination }).action)) return [];
  return plan.derivatives.filter((target) => mediumOf(target) === characterisation.properties.medium);
}

function ruleFor(plan: Plan, file: PlannedFile): Rule | undefined {
  return plan.rules.find((rule) => meets(rule.when, file));
}

function decisionBy(rule: Rule, examination: Examination): Decision {
  const grounds = { risk: rule.risk, rule: rule.description };
  switch (rule.action) {
    case 'keep':
      return { action: 'keep', ...grounds };
    case 'manual':
      return { action: 'manual', to: rule.to, ...grounds };
    case 'refuse':
      return { action: 'refuse', reason: rule.reason, ...grounds };
    case 'normalize': {
      const obstacle = obstacleToConverting(examination);
      return obstacle === undefined
        ? { action: 'normalize', target: rule.to, ...grounds }
        : { action: 'manual', to: labelOf(rule.to), obstacle, ...grounds };
    }
  }
}
