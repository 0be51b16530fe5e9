/** Does each keyed piece of work once and shares its result. A failure is forgotten, so that a later caller tries again. */
export class Memo<T> {
  readonly #results = new Map<unknown, Promise<T>>();

  get(key: unknown, work: () => Promise<T>): Promise<T> {
    let result = this.#results.get(key);
    if (!result) {
      result = work();
      this.#results.set(key, result);
      result.catch(() => this.forget(key));
    }
    return result;
  }

  forget(key: unknown): void {
    this.#results.delete(key);
  }
}

/** Like Promise.all, but waits for all even after a failure, so that nothing still runs when the caller cleans up. */
export async function allFinished<T>(promises: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(promises);
  return Promise.all(promises);
}
