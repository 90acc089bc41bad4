import type { ReactNode } from 'react';
import type { Schemas } from '../../api/client';
import { t } from '../../language/translate';
import { Meter } from '../../parts/meter';
import { Notice } from '../../parts/notice';
import { stepName } from './steps';

export function Tasks({
  progress: { done, total, tasks, waitingFor },
}: {
  readonly progress: Schemas['RunProgress'];
}): ReactNode {
  return (
    <>
      <Meter label={t('Progress')} done={done} total={total} />
      {tasks.map(({ subject, step, progress }, index) => {
        const label = `${subject}: ${stepName(step)}`;
        return progress ? (
          <Meter key={index} label={label} done={progress.files} total={progress.totalFiles} />
        ) : (
          <div key={index}>{label}…</div>
        );
      })}
      {waitingFor && (
        <Notice tone="warning">
          {t('Waiting')}: {waitingFor}
        </Notice>
      )}
    </>
  );
}
