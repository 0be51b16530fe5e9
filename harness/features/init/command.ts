import { shownPath } from "../../core/host/files.js";
import { visible } from "../../core/util/text.js";
import type { Action, Command } from "../../report/console/command.js";
import { option } from "../../report/console/command.js";
import { commandContext } from "../../report/console/context.js";
import { print } from "../../report/console/output.js";
import { type InitOptions, init, PLACEHOLDER, WORKFLOW } from "./init.js";

const NAME_THE_ACTION = [
  `In ${WORKFLOW}, replace ${PLACEHOLDER} with the`,
  "repository and the tag or commit that you take ehmatrix from.",
];

const action: Action<InitOptions> = async ([folder = "."], flags, signal) => {
  const { files, hasPlaceholder } = await init(folder, { ...flags, ...commandContext(signal) });
  const lines = [
    ...files.map(({ file, kept }) => `${kept ? "kept " : "wrote"} ${file}`),
    "",
    ...(hasPlaceholder ? NAME_THE_ACTION : []),
    `Next${shownPath(folder) === "." ? "" : `, in ${shownPath(folder)}`}: ehmatrix run`,
  ];
  print(lines.map(visible).join("\n"));
  return 0;
};

export default {
  usage: "init [folder]",
  description: "Start a project with a matrix, one case and a GitHub workflow",
  group: "cases",
  options: [option("--action <owner/repo@ref>", "where the workflow takes ehmatrix from (default: a placeholder)")],
  examples: ["init", "init probes --action my-team/ehmatrix@main"],
  action,
} satisfies Command;
