import {
  type Block,
  type Construct,
  type Dialect,
  type Filter,
  type Handler,
  numbered,
  type Program,
  type Shown,
  type Statement,
} from "../../../harness/features/hunt/tree.js";

// Short ways to write a tree. Statements are numbered in the order in which they are written.

const made = (construct: Construct): Statement => ({ ...construct, id: 0 });
const program =
  (dialect: Dialect) =>
  (...main: Block): Program =>
    numbered({ dialect, main });

export const cxx = program("cxx");
export const seh = program("seh");
export const at = (shows: Shown = "nothing") => made({ kind: "event", shows });
export const just = (kind: "return" | "break" | "continue" | "rethrow" | "leave" | "raise" | "fault" | "count") =>
  made({ kind });
export const loop = (...body: Block) => made({ kind: "loop", body });
export const call = (...body: Block) => made({ kind: "call", noinline: false, printsResult: true, body });
export const object = (...body: Block) => made({ kind: "object", body });
export const throwing = (type: "int" | "Base" | "Derived" = "int") => made({ kind: "throw", type });
export const catching = (type: Handler["type"], ...body: Block): Handler => ({ type, byValue: false, body });
export const trying = (body: Block, ...handlers: Handler[]) => made({ kind: "try", body, handlers });
export const tryFinally = (body: Block, handler: Block) => made({ kind: "try-finally", body, handler });
export const tryExcept = (body: Block, answer: Filter["answer"], handler: Block = [], only?: Filter["only"]) =>
  made({ kind: "try-except", body, filter: { answer, only, prints: true }, handler });
