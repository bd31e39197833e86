export const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;

/** The only way that users' words get into the page: as text. */
export function create<Tag extends keyof HTMLElementTagNameMap>(tag: Tag, text = ''): HTMLElementTagNameMap[Tag] {
  return Object.assign(document.createElement(tag), { textContent: text });
}

/** A cleared canvas at the screen's resolution, to be drawn on in CSS pixels. */
export function surface(canvas: HTMLCanvasElement): [pen: CanvasRenderingContext2D, width: number, height: number] {
  const { clientWidth, clientHeight } = canvas;
  const [width, height] = [clientWidth, clientHeight].map((size) => Math.round(size * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const pen = canvas.getContext('2d')!;
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = '11px system-ui, sans-serif';
  return [pen, clientWidth, clientHeight];
}

export const rgba = (rgb: readonly number[], alpha = 1): string => `rgb(${rgb.join(' ')} / ${alpha})`;
