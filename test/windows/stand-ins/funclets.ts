// In clang-cl's debug information, a function includes its catch blocks and cleanups. cl.exe makes each a procedure of its own.

const FUNCLET = /^"\?(catch|dtor)\$(\d+)@\?0\?(.+)@4HA":$/;
const S_LPROC32_ID = 0x1146;
const S_PROC_ID_END = 0x114f;

/** cl.exe puts the number of a block between a function and its lambda, and numbers lambdas from 1. */
const clName = (name) =>
  name.replace(/^(.+)::<lambda_(\d+)>/, (_, outer, n) => `\`${outer}'::\`2'::<lambda_${+n + 1}>`);

/** A function with a decorated name has funclets with such names. Those of `main` and of C only add a suffix. */
const funcletName = (symbol, parent, kind, number) =>
  symbol.startsWith("?") ? `\`${parent}'::\`1'::${kind}$${number}` : `${parent}$${kind}$${number}`;

function procedure({ id, label, end, name }) {
  const fields = `.long 0, 0, 0, ${end}-${label}, 0, 0, 0|.secrel32 ${label}|.secidx ${label}|.byte 0|.asciz "${name}"`;
  const record = `.short 3f-2f|2:|.short ${S_LPROC32_ID}|${fields}|.p2align 2|3:|.short 2, ${S_PROC_ID_END}`;
  return `.long 241, 4f-1f|1:|${record}|4:|.cv_linetable ${id}, ${label}, ${end}`.replaceAll("|", "\n");
}

/** Takes clang-cl's assembly with debug information, and gives it cl.exe's procedures and names. */
export function withFuncletProcedures(assembly) {
  const funclets = [];
  let [owner, open] = [undefined, undefined];
  let text = assembly.replace(/^.*$/gm, (line) => {
    const [, kind, number, symbol] = FUNCLET.exec(line) ?? [];
    const end = kind ? line.slice(0, -1) : /^(\.Lfunc_end\d+):/.exec(line)?.[1];
    if (open && end) [open.end, open] = [end, undefined];
    owner = /^\s*\.cv_func_id (\d+)/.exec(line)?.[1] ?? owner;
    if (!kind) return open ? line.replace(new RegExp(`(?<=\\.cv_loc\\s)${owner}\\b`), open.id) : line;
    open = { id: 10_000 + funclets.length, label: end, kind, number, symbol };
    funclets.push(open);
    return `${line}\n.cv_func_id ${open.id}`;
  });

  // The parts of a function's record that matter here, down to its table of lines.
  const RECORD =
    /(\.Lfunc_end\d+)(-"?([^"\s]+)"? +# Code size[\s\S]*?\.asciz\s")(.*)(" +# Function name[\s\S]*?\.cv_linetable.*, )\1/g;
  text = text.replace(RECORD, (_, end, head, symbol, clangs, tail) => {
    const [, kind, number, outer] = /^\?(fin|filt)\$(\d+)@0@(\w+)@@$/.exec(clangs) ?? [];
    const name = kind ? funcletName(outer === "main" ? outer : symbol, outer, kind, number) : clName(clangs);
    const own = funclets.filter((one) => one.symbol === symbol);
    const procedures = own.map((one) => procedure({ ...one, name: funcletName(symbol, name, one.kind, one.number) }));
    const shorter = own[0]?.label ?? end;
    return [`${shorter}${head}${name}${tail}${shorter}`, ...procedures].join("\n");
  });
  return text.replace(
    /"\?(catch|dtor)\$(\d+)@\?0\?(\w+)@4HA"/g,
    (_, kind, number, name) => `${name}$${kind}$${number}`,
  );
}
