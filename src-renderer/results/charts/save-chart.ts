import type { Chart } from '../../../shared/report/charts/chart';
import { chartFile } from '../../../shared/report/charts/chart-svg';
import { confirmSaved, request } from '../../app-state.svelte';

const WIDTH = 640;

/** Enough for 300 dots an inch across a journal's page. */
const SCALE = 3.5;

async function pngOf(svg: string): Promise<Uint8Array<ArrayBuffer>> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * SCALE, image.height * SCALE);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Uint8Array(await (await canvas.convertToBlob()).arrayBuffer());
}

/** Saves the figure as the report draws it: on white, whatever the window's theme or size. */
export async function saveChart(chart: Chart, type: 'png' | 'svg'): Promise<void> {
  const [title, svg] = [chart.title.slice(0, 100), chartFile(chart, WIDTH)];
  confirmSaved(
    await request('saveImage', type === 'svg' ? { title, svg } : { title, png: await pngOf(svg) }),
  );
}
