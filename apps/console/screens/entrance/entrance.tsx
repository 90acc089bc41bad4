import { Button, Group, Stack } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { Brand } from '../../frame/brand';
import { LanguageSwitch } from '../../frame/language-switch';
import { type Fields, submitted } from '../../parts/fields';
import { Failure } from '../../parts/notice';
import { Page } from '../../parts/page';

interface Props {
  readonly title: string;
  readonly lead?: string;
  readonly button: string;
  readonly perform: (fields: Fields) => Promise<void>;
  readonly children: ReactNode;
}

export function Entrance({ title, lead, button, perform, children }: Props): ReactNode {
  const attempt = useMutation({ mutationFn: perform });
  return (
    <main className="entrance">
      <Group justify="space-between" mb="md">
        <Brand />
        <LanguageSwitch />
      </Group>
      <form className="panel" onSubmit={(event) => attempt.mutate(submitted(event))}>
        <Page title={title} lead={lead}>
          <Stack gap="sm">{children}</Stack>
          <Failure error={attempt.error} />
          <Button type="submit" loading={attempt.isPending}>
            {button}
          </Button>
        </Page>
      </form>
    </main>
  );
}
