import { Button, Group, Text } from '@mantine/core';
import { useWindowEvent } from '@mantine/hooks';
import { useIsMutating, useMutation, useQuery } from '@tanstack/react-query';
import { type ReactNode, useRef, useState } from 'react';
import { api, bodyOf } from '../../api/client';
import { moment } from '../../language/figures';
import { t } from '../../language/translate';
import { Action } from '../../parts/action';
import { Listing } from '../../parts/listing';
import { Loaded } from '../../parts/loaded';
import { Meter } from '../../parts/meter';
import { Failure } from '../../parts/notice';
import { Panel } from '../../parts/panel';
import type { Choosing } from './source-choice';
import { uploadFolder } from './upload-folder';

export function Uploads({ onChoose }: Choosing): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const [sent, setSent] = useState(0);
  const earlier = useQuery({ queryKey: ['uploads'], queryFn: () => bodyOf(api.GET('/api/v1/uploads')) });
  const upload = useMutation({
    mutationKey: ['upload'],
    mutationFn: (files: File[]) => uploadFolder(files, setSent),
    onMutate: () => setSent(0),
    onSuccess: onChoose,
    onError: () => earlier.refetch(),
  });
  const isUploading = useIsMutating({ mutationKey: ['upload'] }) > 0;
  useWindowEvent('beforeunload', (event) => {
    if (isUploading) event.preventDefault();
  });
  return (
    <Panel title={t('From this computer')}>
      <input
        ref={input}
        type="file"
        hidden
        {...{ webkitdirectory: '' }}
        onChange={({ target }) => {
          upload.mutate([...(target.files ?? [])]);
          target.value = '';
        }}
      />
      <Group>
        <Button loading={isUploading} onClick={() => input.current?.click()}>
          {t('Upload a folder')}
        </Button>
        <Text size="xs" c="dimmed">
          {t('Browsers leave out empty subfolders.')}
        </Text>
      </Group>
      {upload.isPending && <Meter label={t('Files sent')} done={sent} total={upload.variables.length} />}
      <Failure error={upload.error} />
      <Loaded query={earlier}>
        {({ uploads }) => (
          <Listing
            rows={uploads}
            empty={t('You have no uploads on the server.')}
            columns={[
              [
                t('Upload'),
                ({ name, changedAt, unfinished }) => (
                  <>
                    {name}
                    <Text size="xs" c="dimmed">
                      {moment(changedAt)}
                    </Text>
                    {unfinished && (
                      <Text size="xs" c="red">
                        {t('Unfinished: {done} of {total|file|files}. Upload the same folder to go on.', {
                          done: unfinished.received.files,
                          total: unfinished.announced.files,
                        })}
                      </Text>
                    )}
                  </>
                ),
              ],
              [
                t('Actions'),
                (row) => (
                  <Group gap="xs" wrap="nowrap" justify="end">
                    {!row.unfinished && (
                      <Button variant="default" size="xs" onClick={() => onChoose(row)}>
                        {t('Choose')}
                      </Button>
                    )}
                    <Action
                      label={t('Delete')}
                      explanation={t(
                        'The upload “{name}” is deleted from the server. Packages that were made from it stay.',
                        { name: row.name },
                      )}
                      look="danger"
                      small
                      perform={() => api.DELETE('/api/v1/uploads/{id}', { params: { path: { id: row.id } } })}
                    />
                  </Group>
                ),
                'figure',
              ],
            ]}
          />
        )}
      </Loaded>
    </Panel>
  );
}
