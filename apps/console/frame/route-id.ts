import { useParams } from 'wouter';

/** The `:id` in the screen's path. */
export function useRouteId(): string {
  return useParams().id ?? '';
}
