import * as z from "zod";

/** Bytes in object files, without debug information and what only the linker reads. */
export const metricsSchema = z.looseObject({
  /** Executable sections. They include `catch` blocks and the code that runs destructors during unwinding. */
  code: z.number(),
  /** Unwind data and exception tables. */
  eh: z.number(),
  /** The rest: constants, variables and type information. */
  data: z.number(),
});

export const METRICS = ["code", "eh", "data"] as const;
export type Metric = (typeof METRICS)[number];
export type Metrics = Record<Metric, number>;

export const noBytes = (): Metrics => ({ code: 0, eh: 0, data: 0 });

export function sumMetrics(all: Iterable<Metrics>): Metrics {
  const sum = noBytes();
  for (const metrics of all) for (const metric of METRICS) sum[metric] += metrics[metric];
  return sum;
}

export const totalBytes = ({ code, eh, data }: Metrics): number => code + eh + data;
