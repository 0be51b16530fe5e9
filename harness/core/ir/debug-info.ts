import { remembering } from "../util/collections.js";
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

type Scope = Partial<Pick<SourcePlace, "function" | "file" | "directory">>;

const FIELD = /(\w+): ("[^"]*"|[^,)]*)/g;

/** The metadata nodes of a module. Each is decoded when it is first asked for. */
export class DebugInfo {
  readonly #nodes: Map<string | undefined, string | undefined>;
  readonly #places = new Map<string, SourcePlace | undefined>();

  constructor(ir: string) {
    this.#nodes = new Map([...ir.matchAll(/^(!\d+) = (?:distinct )?!(DI.*)$/gm)].map(([, id, node]) => [id, node]));
  }

  #fieldsOf(id: string | undefined): Record<string, string | undefined> {
    const fields: Record<string, string> = {};
    for (const [, key = "", value = ""] of this.#nodes.get(id)?.matchAll(FIELD) ?? []) fields[key] ??= unquoted(value);
    return fields;
  }

  /** What a node and the scopes round it say. Many places share one. */
  readonly #scopeOf = remembering((id: string | undefined): Scope => {
    if (!this.#nodes.has(id)) return {};
    const { scope, file, name } = this.#fieldsOf(id);
    const outer = this.#scopeOf(scope);
    const { filename = outer.file, directory = outer.directory } = this.#fieldsOf(file);
    return { function: [outer.function, name].filter(Boolean).join("::") || undefined, file: filename, directory };
  });

  #read(id: string): SourcePlace | undefined {
    const { line = "0", column = "0", inlinedAt, scope, file: ownFile } = this.#fieldsOf(id);
    const { function: name, file, directory = "" } = this.#scopeOf(ownFile ? id : scope);
    if (file === undefined || line === "0") return undefined;
    return {
      function: name,
      file,
      directory,
      line: Number(line),
      column: Number(column),
      inlinedAt: this.placeOf(inlinedAt),
    };
  }

  /** Of a DILocation or a DISubprogram. Code that belongs to no line has none. */
  placeOf(id: string | undefined): SourcePlace | undefined {
    if (id === undefined) return undefined;
    if (!this.#places.has(id)) this.#places.set(id, this.#read(id));
    return this.#places.get(id);
  }
}
