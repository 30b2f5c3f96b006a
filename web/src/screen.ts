// The machine's picture on a canvas, as large as its box allows.
import type { Core } from "./core";

const DESCRIBE_EVERY_MS = 250;

export class Screen {
  private pixelHeight = 1;
  private describedAtMs = 0;

  constructor(private canvas: HTMLCanvasElement, private box: HTMLElement) {
    new ResizeObserver(() => this.fit()).observe(box);
  }

  draw(core: Core): void {
    const { width, height, pixelHeight, rgba } = core.picture();
    if (width !== this.canvas.width || height !== this.canvas.height) {
      Object.assign(this.canvas, { width, height });
      this.pixelHeight = pixelHeight;
      this.fit();
    }
    this.canvas.getContext("2d")?.putImageData(new ImageData(rgba, width, height), 0, 0);
    if (performance.now() - this.describedAtMs < DESCRIBE_EVERY_MS) return;
    this.describedAtMs = performance.now();
    this.canvas.textContent = core.screenText(); // for screen readers
  }

  /** The picture as PNG, with square pixels. */
  async toPng(): Promise<Blob> {
    const copy = new OffscreenCanvas(this.canvas.width, this.canvas.height * this.pixelHeight);
    const context = copy.getContext("2d");
    if (context) context.imageSmoothingEnabled = false;
    context?.drawImage(this.canvas, 0, 0, copy.width, copy.height);
    return copy.convertToBlob();
  }

  /** A whole number of the display's pixels to a dot, unless that would leave the picture small. */
  private fit(): void {
    const width = this.canvas.width, height = this.canvas.height * this.pixelHeight;
    const room = Math.min(this.box.clientWidth / width, this.box.clientHeight / height);
    const whole = Math.floor(room * devicePixelRatio) / devicePixelRatio;
    const scale = whole >= room * 0.75 ? whole : room;
    this.canvas.style.width = `${width * scale}px`;
    this.canvas.style.height = `${height * scale}px`;
    this.canvas.style.imageRendering = scale === whole ? "pixelated" : "auto";
  }
}
