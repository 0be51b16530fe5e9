export const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * A signal's handler waits for the event loop, which reading and rendering a large file keeps busy for seconds.
 * So `work`, which must start no process and write no file, runs with no handler: a signal ends it at once.
 */
export async function interruptible<T>(work: () => T | Promise<T>): Promise<T> {
  const handlers = STOP_SIGNALS.flatMap((name) => process.listeners(name).map((handler) => [name, handler] as const));
  for (const [name, handler] of handlers) process.off(name, handler);
  try {
    return await work();
  } finally {
    for (const [name, handler] of handlers) process.on(name, handler);
  }
}
