import { Modal, Stack } from '@mantine/core';
import type { ReactNode } from 'react';
import { t } from '../language/translate';

interface Props {
  readonly title: string;
  readonly opened: boolean;
  readonly wide?: boolean;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

export function Dialog({ title, opened, wide, onClose, children }: Props): ReactNode {
  return (
    <Modal
      {...{ opened, onClose }}
      title={<b className="prose">{title}</b>}
      size={wide ? 'xl' : 'md'}
      closeButtonProps={{ 'aria-label': t('Close') }}
      transitionProps={{ duration: 0 }}
      // Locking adds a <style> element, which the Content-Security-Policy forbids.
      lockScroll={false}
    >
      <Stack gap="sm">{children}</Stack>
    </Modal>
  );
}
