import type { Request } from '../../src-shared/api/requests';
import { dialogs } from '../dialogs/dialogs.svelte';
import ChartExport from './ChartExport.svelte';

/** A figure to offer for export. */
export interface Chart {
  label: string;
  title: string;
  figure: Request<'figure'>['figure'];
}

export function exportChart(charts: Chart[], first = 0, runs: string[] = []): void {
  void dialogs.show(ChartExport, { charts, first, runs });
}
