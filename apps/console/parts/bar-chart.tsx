import { BarController, BarElement, CategoryScale, Chart, LinearScale, Tooltip } from 'chart.js';
import type { ReactNode } from 'react';
import { Bar } from 'react-chartjs-2';

Chart.register(BarController, BarElement, CategoryScale, LinearScale, Tooltip);

interface Props {
  readonly bars: readonly (readonly [label: string, value: number])[];
  readonly write: (value: number) => string;
  /** The axis goes at least this far. */
  readonly limit?: number;
  readonly lying?: boolean;
  readonly empty: string;
}

export function BarChart({ bars, write, limit, lying, empty }: Props): ReactNode {
  if (bars.length === 0) return <p className="empty">{empty}</p>;
  const names = { grid: { display: false } };
  const ticks = { maxTicksLimit: 5, precision: 0, callback: (value: string | number) => write(Number(value)) };
  const values = { ticks, suggestedMax: limit, grid: { color: '#eeebe3' } };
  return (
    <div className="chart">
      <Bar
        aria-label={bars.map(([label, value]) => `${label}: ${write(value)}`).join('; ')}
        data={{
          labels: bars.map(([label]) => label),
          datasets: [
            {
              data: bars.map(([, value]) => value),
              backgroundColor: '#4b83a6',
              borderRadius: 3,
              maxBarThickness: 28,
              minBarLength: 3,
            },
          ],
        }}
        options={{
          animation: false,
          maintainAspectRatio: false,
          indexAxis: lying ? 'y' : 'x',
          scales: lying ? { x: values, y: names } : { x: names, y: values },
          plugins: { tooltip: { callbacks: { label: ({ raw }) => write(Number(raw)) } } },
        }}
      />
    </div>
  );
}
