import { unquoted } from "./names.js";

export interface SourcePlace {
  /** The qualified name in the source. A filter or `__finally` block, which clang makes a function of, has none. */
  function?: string;
  /** As the compiler was given it, and the folder that a relative name is in. */
  file: string;
  directory: string;
  line: number;
  /** 0 without -gcolumn-info. */
  column: number;
  /** The call, if this code was inlined. */
  inlinedAt?: SourcePlace;
}

/** The metadata nodes of a module. Each is decoded when it is first asked for. */
export class DebugInfo {
  readonly #nodes: Map<string | undefined, string | undefined>;
  readonly #places = new Map<string, SourcePlace | undefined>();

  constructor(ir: string) {
    this.#nodes = new Map([...ir.matchAll(/^(!\d+) = (?:distinct )?!(DI.*)$/gm)].map(([, id, node]) => [id, node]));
  }

  #field(id: string | undefined, name: string): string | undefined {
    const fields = this.#nodes.get(id)?.matchAll(/(\w+): ("[^"]*"|[^,)]*)/g) ?? [];
    for (const [, key, value = ""] of fields) if (key === name) return unquoted(value);
    return undefined;
  }

  /** The node and the scopes round it, the innermost first. */
  #scopes(id: string | undefined): string[] {
    return id && this.#nodes.has(id) ? [id, ...this.#scopes(this.#field(id, "scope"))] : [];
  }

  #read(id: string): SourcePlace | undefined {
    const scopes = this.#scopes(id);
    const file = scopes.map((scope) => this.#field(scope, "file")).find(Boolean);
    const line = Number(this.#field(id, "line") ?? 0);
    if (!file || line === 0) return undefined;
    const names = scopes.flatMap((scope) => this.#field(scope, "name") ?? []);
    return {
      function: names.reverse().join("::") || undefined,
      file: this.#field(file, "filename") ?? "",
      directory: this.#field(file, "directory") ?? "",
      line,
      column: Number(this.#field(id, "column") ?? 0),
      inlinedAt: this.placeOf(this.#field(id, "inlinedAt")),
    };
  }

  /** Of a DILocation or a DISubprogram. Code that belongs to no line has none. */
  placeOf(id: string | undefined): SourcePlace | undefined {
    if (id === undefined) return undefined;
    if (!this.#places.has(id)) this.#places.set(id, this.#read(id));
    return this.#places.get(id);
  }
}
