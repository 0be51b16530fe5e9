import type { SourcePlace } from "../ir/debug-info.js";
import { handlersOf } from "../ir/handlers.js";
import type { IrModule } from "../ir/module.js";
import { definedIn, readIr } from "../ir/module.js";
import type { Observation } from "../model/observation.js";
import type { Variant } from "../model/variant.js";
import { Memo } from "../util/memo.js";

export interface Emitted {
  /** Left out if the compiler rejected the source or crashed. */
  ir?: string;
  printed: string;
}

/** One source file, with the means to compile it again. Each function adds `flags` to the file's own command. */
export interface Subject {
  variant: Variant;
  /** What its program did, or its compiler. Left out, the patterns of all bugs are looked for. */
  observed?: Observation;
  /** Whether the place is in the user's code, and not in a library's header. */
  isOwn(place: SourcePlace): boolean;
  /** `flags` ask for IR. The caller says where it goes, with `/clang:-o`. */
  emitIr(flags: string[]): Promise<Emitted>;
  /** `flags` make the compiler write no file. Gives all that it prints. */
  print(flags: string[]): Promise<string>;
}

const IR = ["/clang:-S", "/clang:-emit-llvm", "-gline-tables-only", "-gcolumn-info", "-Wno-error"];
const NO_PASSES = ["-Xclang", "-disable-llvm-passes", "-Wjump-seh-finally"];
/** What /EHa stands for. clang-cl 16 does not pass it on, though its front end knows it. */
const MARK_REGIONS = ["-Xclang", "-fasync-exceptions"];

/** What the compiler says of a subject. Each question costs a compile, so it is put only when a recogniser asks, and once. */
export class Unit {
  readonly subject: Subject;
  readonly #emitted = new Memo<{ module?: IrModule; printed: string }>();

  constructor(subject: Subject) {
    this.subject = subject;
  }

  #emit(flags: string[]) {
    return this.#emitted.get(flags.join(" "), async () => {
      const { ir, printed } = await this.subject.emitIr([...IR, ...flags]);
      return { module: ir === undefined ? undefined : readIr(ir), printed };
    });
  }

  #marked() {
    const { eh, version } = this.subject.variant;
    return this.#emit(eh === "a" && Number.parseInt(version, 10) >= 17 ? NO_PASSES : [...NO_PASSES, ...MARK_REGIONS]);
  }

  /** The IR as the front end makes it. */
  async unoptimised(): Promise<IrModule | undefined> {
    return (await this.#emit(NO_PASSES)).module;
  }

  /** The same with the regions that /EHa marks, whatever the model. Without them a `__try` may leave no trace. */
  async marked(): Promise<IrModule | undefined> {
    return (await this.#marked()).module ?? this.unoptimised();
  }

  /** The front end's warnings, and its stack dump if it crashed. */
  async printed(): Promise<string> {
    return (await this.#marked()).printed;
  }

  /** The IR that the back end gets. Left out if no function handles exceptions. */
  async optimised(): Promise<IrModule | undefined> {
    if (!definedIn(await this.marked()).some(({ personality }) => personality)) return undefined;
    return this.subject.variant.opt === "O0" ? this.unoptimised() : (await this.#emit([])).module;
  }

  /** The same, for a bug that needs a `catch` or `__except`. Most files of a build have none, and are spared the compile. */
  async optimisedWithHandlers(): Promise<IrModule | undefined> {
    return definedIn(await this.marked()).some((owner) => handlersOf(owner).length > 0) ? this.optimised() : undefined;
  }
}
