// Plays the machine's samples back to back.
export const SAMPLE_RATE = 44100;

const LEAD = 0.07; // seconds queued after a gap: enough to ride out a late frame
const LONGEST_LEAD = 0.3;

export class Speaker {
  private context?: AudioContext;
  private nextFrame = 0;

  /** A browser allows sound only after a click or a key. */
  wake(): void {
    this.context ??= new AudioContext({ sampleRate: SAMPLE_RATE });
    void this.context.resume();
  }

  play(samples: Int16Array): void {
    const context = this.context;
    if (context?.state !== "running" || !samples.length) return;
    const lead = this.nextFrame / SAMPLE_RATE - context.currentTime;
    if (lead > LONGEST_LEAD) return;
    if (lead <= 0) this.nextFrame = Math.round((context.currentTime + LEAD) * SAMPLE_RATE);
    const buffer = new AudioBuffer({ length: samples.length, sampleRate: SAMPLE_RATE });
    buffer.copyToChannel(Float32Array.from(samples, (sample) => sample / 0x8000), 0);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    source.start(this.nextFrame / SAMPLE_RATE);
    this.nextFrame += samples.length;
  }
}
