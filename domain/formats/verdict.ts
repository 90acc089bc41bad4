import { notPerformed, type Validation } from './examination';

const KEPT_MESSAGES = 10;
const LONGEST_MESSAGE = 300;

/**
 * The verdict of several tools on one file: the worst that any gave. A file is valid only if no tool that should have
 * judged it broke down. The messages also say what was left unchecked.
 */
export function jointVerdict(validations: readonly Validation[]): Validation {
  const verdicts = validations.filter((validation) => validation.outcome !== 'not performed');
  const omissions = validations.filter((validation) => validation.outcome === 'not performed');
  const failure = omissions.find(({ cause }) => cause === 'tool failure');
  const worst = (['not well-formed', 'not valid', 'valid'] as const).find((outcome) =>
    verdicts.some((verdict) => verdict.outcome === outcome),
  );
  if (failure && worst !== 'not well-formed' && worst !== 'not valid') return failure;
  if (worst === undefined) return omissions[0] ?? notPerformed('there is no validator for this format');

  const gravestFirst = [...verdicts].sort((a, b) => Number(b.outcome === worst) - Number(a.outcome === worst));
  const messages = [...new Set(gravestFirst.flatMap((verdict) => verdict.messages))];
  return {
    outcome: worst,
    tools: verdicts.flatMap((verdict) => verdict.tools),
    messages: [
      ...messages.slice(0, KEPT_MESSAGES).map((message) => Array.from(message).slice(0, LONGEST_MESSAGE).join('')),
      ...(messages.length > KEPT_MESSAGES ? [`and ${messages.length - KEPT_MESSAGES} more`] : []),
      ...omissions.map(({ reason }) => reason),
    ],
  };
}
