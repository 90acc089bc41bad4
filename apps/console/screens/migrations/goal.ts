import type { Schemas } from '../../api/client';
import { t } from '../../language/translate';

export function goalInWords({ goal }: Schemas['Migration']['terms']): string {
  if (goal.kind === 'norm') return t('The current packaging norm');
  return t('{from} to {to}', { from: goal.from.join(', '), to: goal.to.toUpperCase() });
}
