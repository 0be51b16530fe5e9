// Works out what results from Windows add to the stored runs. It writes nothing.
import { existsSync } from "node:fs";
import path from "node:path";
import { InputError } from "../harness/core/host/errors.ts";
import { shownPath } from "../harness/core/host/files.ts";
import { shortVersion } from "../harness/core/model/version.ts";
import { FORMAT } from "../harness/core/results/format.ts";
import { readResults } from "../harness/core/results/read.ts";
import { groupBy, unique } from "../harness/core/util/collections.ts";
import { plural } from "../harness/core/util/text.ts";
import { describeObservation } from "../harness/report/words.ts";
import { isCurrent, isSpoilt, judged, withCells } from "./stored-runs.js";

const refusal = (file, problem, fix) => new InputError({ at: { file }, problem, fix });

const HOME_FOLDER = /([\\/]Users[\\/]+)[^\\/:"\r\n]+/gi;
/** A drive or a server, and the folders after it. Two letters before a colon are the end of "https". */
const FOLDERS = /(?:(?<![a-z]{2})[a-z]:[\\/]|\\\\)(?:[^\\/:*"<>|\r\n]*[\\/])*/gi;

/** Leaves only the last name of each path, in every text of `data`. */
function withoutPaths(data) {
  const cut = (text) => text.replace(HOME_FOLDER, "$1user").replace(FOLDERS, "");
  return JSON.parse(JSON.stringify(data), (_, value) => (typeof value === "string" ? cut(value) : value));
}

function check({ file, results: { complete, run, variants, cases } }) {
  const foreign = variants.find(({ platform }) => platform !== "windows");
  if (foreign) {
    const fix = "Give only the results of Windows runners. scripts/measure.js makes the stored runs of other hosts.";
    throw refusal(file, `these results are from ${foreign.host}, which is not Windows`, fix);
  }
  if (!complete) throw refusal(file, "this run was interrupted", "Run it again.");
  if (run?.shard) throw refusal(file, "this is one shard of a run", "Give the file that `ehmatrix merge` wrote.");
  if (!/^\d{4}-\d\d-\d\dT/.test(run?.started ?? "")) {
    throw refusal(file, "this file does not say when it was run", "Give the file that the run itself wrote.");
  }
  if (!cases.some(isCurrent)) {
    throw refusal(file, "none of its probes is in today's catalogue", "Run this revision of the catalogue.");
  }
  // A variant's id spells its flags, and must not change.
  const local = variants.find(({ flags }) => withoutPaths(flags).join() !== flags.join());
  if (local) throw refusal(file, `the flags ${local.flags.join(" ")} hold a local path`, "Run without them.");
}

/** A toolchain's later patch takes the place of the earlier one. Each build of Windows has files of its own. */
function fileNameOf(variant) {
  const name = [variant.compiler, shortVersion(variant), variant.arch, variant.host].join(" ");
  return `${name.toLowerCase().replace(/[^a-z\d.]+/g, "-")}.json`;
}

function checkNothingIsLost(file, target, results) {
  if (!existsSync(target)) return;
  const old = readResults(target);
  const places = ({ cases, variants, cells }) => {
    const builds = new Map(variants.map(({ id, flags, opt }) => [id, [...flags, opt].join(" ")]));
    const current = new Set(cases.filter(isCurrent).map(({ id }) => id));
    return cells.filter((cell) => current.has(cell.case)).map((cell) => `${cell.case} ${builds.get(cell.variant)}`);
  };
  const [fix, ran] = [`To replace ${shownPath(target)} anyway, delete it first.`, new Set(places(results))];
  const lost = places(old).find((place) => !ran.has(place));
  if (lost) throw refusal(file, `this run lacks cells that are stored, such as ${lost}`, fix);
  if (old.run.started > results.run.started) throw refusal(file, "a later run is stored already", fix);
}

/** The files to write for one run, and a line for each thing that is left out of them. */
function takeIn({ file, results }, folder) {
  const { ehmatrix, started, unusable = [] } = results.run;
  const stale = results.cases.filter((one) => !isCurrent(one)).map(({ id }) => id);
  const variants = results.variants.map((variant) => ({ ...variant, date: started.slice(0, 10) }));
  const all = withCells(
    judged({
      format: FORMAT,
      complete: true,
      run: { ehmatrix, started },
      variants,
      cases: results.cases,
      cells: results.cells,
    }),
    (cell) => !stale.includes(cell.case),
  );
  // A reused observation was made on another day.
  const isLeftOut = (cell) => isSpoilt(cell) || cell.reused;
  const whyLeftOut = ({ verdict, reused, reason, observed }) =>
    verdict === "flaky" ? "flaky" : reused ? "reused" : (reason ?? describeObservation(observed));
  const leftOut = [
    ...stale.map((id) => `${id}: its probe is not the one in today's catalogue`),
    ...unusable.map((name) => `${name}: it could not build a trivial program`),
    ...[...groupBy(all.cells.filter(isLeftOut), whyLeftOut)].map(([why, cells]) => {
      const ids = unique(cells.map((cell) => cell.case));
      return `${plural(cells.length, "cell")} of ${ids.length > 5 ? `${ids.length} cases` : ids.join(", ")}: ${why}`;
    }),
  ];

  const files = [...groupBy(all.variants, fileNameOf)].flatMap(([name, own]) => {
    const target = path.join(folder, name);
    const ran = withCells(all, (cell) => own.some(({ id }) => id === cell.variant));
    const kept = withCells(ran, (cell) => !isLeftOut(cell));
    if (!kept.cells.some((cell) => cell.observed)) return [];
    checkNothingIsLost(file, target, ran);
    const cells = withoutPaths(kept.cells.map((cell) => ({ ...cell, commands: undefined })));
    return [{ file, target, results: { ...kept, variants: withoutPaths(kept.variants), cells } }];
  });
  if (files.length === 0) throw refusal(file, "no cell of this run was measured", leftOut.slice(0, 5).join("\n"));
  return { files, leftOut };
}

/** The files to write into `folder`, and what is left out. It throws if any of the runs cannot be stored. */
export function planImport(parts, folder) {
  for (const part of parts) check(part);
  const runs = parts.map((part) => takeIn(part, folder));
  const files = runs.flatMap((run) => run.files);
  for (const [first, second] of groupBy(files, ({ target }) => target).values()) {
    if (second) throw refusal(second.file, `${first.file} has the same toolchain and host`, "Give only one of them.");
  }
  return { files, leftOut: unique(runs.flatMap((run) => run.leftOut)) };
}
