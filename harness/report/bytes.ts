import { METRICS, type Metrics, totalBytes } from "../core/model/metrics.js";

export const SIZE_HEADINGS = ["code", "exception data", "other data", "total"];

const figuresOf = (metrics: Metrics) => [...METRICS.map((metric) => metrics[metric]), totalBytes(metrics)];

const count = (bytes: number) => bytes.toLocaleString("en-US");

/** A text for each of `SIZE_HEADINGS`. */
export const sizeCells = (metrics: Metrics): string[] => figuresOf(metrics).map(count);

/** The same for a change: "+1,204 (+12.5%)". */
export function sizeChangeCells(before: Metrics, after: Metrics): string[] {
  const old = figuresOf(before);
  return figuresOf(after).map((bytes, i) => {
    const was = old[i] ?? 0;
    const sign = bytes > was ? "+" : "-";
    const change = Math.abs(bytes - was);
    if (change === 0) return "0";
    return `${sign}${count(change)}${was > 0 ? ` (${sign}${((100 * change) / was).toFixed(1)}%)` : ""}`;
  });
}
