import { Button, Group, Stack, Text } from '@mantine/core';
import { useDisclosure } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { t } from '../language/translate';
import { Dialog } from './dialog';
import { type Fields, submitted } from './fields';
import { Failure } from './notice';

interface Props {
  readonly label: string;
  /** What it acts on. The dialog hides the row that its button was in. */
  readonly subject?: string;
  /** The button that confirms, if the label will not do for it. */
  readonly confirmation?: string;
  /** What will happen, told before it does. */
  readonly explanation?: string;
  readonly look?: 'main' | 'plain' | 'danger';
  readonly small?: boolean;
  readonly perform: (fields: Fields) => Promise<unknown>;
  /** The fields to fill in, if there are any. */
  readonly children?: ReactNode;
}

/** A button that asks first. A refusal is shown in its dialog, and what was typed is kept. */
export function Action(props: Props): ReactNode {
  const { label, subject, confirmation = label, explanation, look = 'plain', small, perform, children } = props;
  const [opened, { open, close }] = useDisclosure();
  const action = useMutation({ mutationFn: perform, onSuccess: close });
  const ask = (): void => {
    action.reset();
    open();
  };
  return (
    <>
      <Button variant={look === 'main' ? 'filled' : 'default'} size={small ? 'xs' : 'sm'} onClick={ask}>
        {label}
      </Button>
      <Dialog title={subject === undefined ? label : `${label}: ${subject}`} opened={opened} onClose={close}>
        <form onSubmit={(event) => action.mutate(submitted(event))}>
          <Stack gap="sm">
            {explanation && <Text size="sm">{explanation}</Text>}
            {children}
            <Failure error={action.error} />
            <Group justify="end" className="dialog-buttons">
              <Button variant="default" onClick={close}>
                {t('Go back')}
              </Button>
              <Button type="submit" color={look === 'danger' ? 'red' : undefined} loading={action.isPending}>
                {confirmation}
              </Button>
            </Group>
          </Stack>
        </form>
      </Dialog>
    </>
  );
}
