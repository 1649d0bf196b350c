import { InputError } from '../errors.js';
import type { Chart } from '../reports/page/chart.js';
import { writeOutput } from '../text/write.js';
import { warn } from './output.js';

export function checkChartName(path: string): void {
  if (!/\.svg$/i.test(path)) throw new InputError('--chart writes SVG; give a name that ends in .svg');
}

/** `whyEmpty` ends the warning that is given where the chart has no points. */
export async function writeChart(path: string, chart: Chart, whyEmpty: string): Promise<void> {
  const [{ drawable }, { renderChart }] = await Promise.all([
    import('../reports/page/chart.js'),
    import('../reports/page/svg.js'),
  ]);
  const drawn = drawable(chart);
  if (drawn) writeOutput(path, await renderChart(drawn));
  else warn(`there is no chart, since ${whyEmpty}`);
}
