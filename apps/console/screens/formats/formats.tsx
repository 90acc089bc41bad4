import { Anchor } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { count, size } from '../../language/figures';
import { t } from '../../language/translate';
import { Dialog } from '../../parts/dialog';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Page } from '../../parts/page';
import { Panel } from '../../parts/panel';
import { State } from '../../parts/state';
import { FormatNotes } from './format-notes';
import { useFormats } from './held-formats';
import { actionInWords, Plans } from './plans';

export function Formats(): ReactNode {
  const [shown, setShown] = useState<string>();
  const query = useFormats();
  const format = query.data?.formats.find(({ puid }) => puid === shown);
  return (
    <Page title={t('Formats')} lead={t('What the archive holds, and what its preservation plans make of it.')}>
      <Panel title={t('Formats held')}>
        <Loaded query={query}>
          {({ formats }) => (
            <Listing
              rows={formats}
              empty={t('Nothing to show yet.')}
              columns={[
                [
                  t('Format'),
                  ({ puid, name, version }) => (
                    <Anchor component="button" size="sm" ta="left" onClick={() => setShown(puid)}>
                      {name} {version}
                    </Anchor>
                  ),
                ],
                ['PUID', ({ puid }) => puid, 'whole'],
                [t('Risk'), ({ risk }) => <State of={risk} />],
                [t('Plan'), ({ action, target }) => actionInWords(action, target)],
                [t('Files'), ({ files }) => count(files), 'figure'],
                [t('Masters'), ({ masters }) => count(masters), 'figure'],
                [t('Size'), ({ bytes }) => size(bytes), 'figure'],
              ]}
            />
          )}
        </Loaded>
      </Panel>
      <Plans />
      <Dialog title={format?.name ?? ''} opened={format !== undefined} onClose={() => setShown(undefined)} wide>
        {format && <FormatNotes format={format} onSaved={() => setShown(undefined)} />}
      </Dialog>
    </Page>
  );
}
