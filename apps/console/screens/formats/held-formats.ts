import { useQuery, type UseQueryResult } from '@tanstack/react-query';
import { api, bodyOf, type Schemas } from '../../api/client';

export function useFormats(): UseQueryResult<Schemas['FormatList']> {
  return useQuery({ queryKey: ['formats'], queryFn: () => bodyOf(api.GET('/api/v1/formats')) });
}
