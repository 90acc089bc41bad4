import { Checkbox, NativeSelect, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { addressOf, api, bodyOf } from '../../api/client';
import { useMay } from '../../api/session';
import { t } from '../../language/translate';
import { DepositorSelect } from '../../parts/depositor-select';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Period, periodIn } from '../../parts/period';
import { Report } from './report';
import { SavedReports } from './saved-reports';

export function Reports(): ReactNode {
  const register = useQuery({ queryKey: ['deposits'], queryFn: () => bodyOf(api.GET('/api/v1/deposits')) });
  return (
    <Page title={t('Reports')} lead={t('Each is drawn up from the records as they stand now.')}>
      <Report
        title={t('Activity report')}
        about={t('Ingests, checks, incidents, migrations and growth in a period.')}
        address={(fields, format) =>
          addressOf('/api/v1/reports/activity', { query: { ...periodIn(fields), ...fields.some('depositor'), format } })
        }
      >
        <Period />
        <DepositorSelect blank={t('All')} />
      </Report>
      <Report
        title={t('Audit report')}
        about={t('Copies, their last checks, the seal of the log, and the NDSA levels.')}
        address={(fields, format) =>
          addressOf('/api/v1/reports/audit', { query: { ...fields.some('package', 'depositor', 'verify'), format } })
        }
      >
        <TextInput name="package" label={t('Package')} placeholder={t('All')} />
        <DepositorSelect blank={t('All')} />
        {useMay()('events_verify') && <Checkbox name="verify" value="true" label={t('Verify the log')} pb={8} />}
      </Report>
      <Loaded query={register}>
        {({ deposits }) =>
          deposits.length > 0 && (
            <Report
              title={t('Load report')}
              about={t('Every work of a deposit, and what became of it.')}
              address={(fields, format) =>
                addressOf('/api/v1/reports/load/{deposit}', {
                  path: { deposit: fields.text('deposit') },
                  query: { format },
                })
              }
            >
              <NativeSelect
                name="deposit"
                label={t('Deposit number')}
                data={deposits
                  .toReversed()
                  .map(({ number, description }) => ({ value: String(number), label: `${number} ${description}` }))}
              />
            </Report>
          )
        }
      </Loaded>
      {useMay()('reports_saved') && <SavedReports />}
    </Page>
  );
}
