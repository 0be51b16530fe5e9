import { escapeMarkdown, warnings } from "../../../report/markdown/text.js";
import { shortenName } from "../../../report/short-name.js";
import type { SizeResult } from "../sizes.js";
import { outlineOf, type Piece } from "./outline.js";

const MAX_NAME_CHARACTERS = 120;

function textOf(piece: Piece): string {
  switch (piece.kind) {
    case "title":
      return `## ${escapeMarkdown(piece.text)}`;
    case "heading":
      return `### ${escapeMarkdown(piece.text)}`;
    case "paragraph":
      return escapeMarkdown(piece.text);
    case "table": {
      const { headings, rows } = piece;
      const cells = rows.map(([name = "", ...figures]) => [
        escapeMarkdown(shortenName(name, MAX_NAME_CHARACTERS)),
        ...figures,
      ]);
      const rule = headings.map((_, column) => (column === 0 ? "---" : "---:"));
      return [headings.map(escapeMarkdown), rule, ...cells].map((row) => `| ${row.join(" | ")} |`).join("\n");
    }
    case "list":
      return piece.items
        .map(({ name, details }) => `- **${escapeMarkdown(name)}**<br>${details.map(escapeMarkdown).join("<br>")}`)
        .join("\n");
    case "notes":
      return warnings(piece.notes).join("\n\n");
  }
}

export const renderSizeMarkdown = (result: SizeResult): string => `${outlineOf(result).map(textOf).join("\n\n")}\n`;
