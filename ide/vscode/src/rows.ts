// Lays an answer out as a tree. Notes come first, so that a long answer cannot hide its gaps.
import type { Location } from "vscode-languageclient";
import type { Answer } from "./protocol";

export interface Row {
  kind: "item" | "note";
  label: string;
  location?: Location;
  children: Row[];
}

const unfoldedNotes = 3;

export function rowsOf(answer: Answer): Row[] {
  return [...noteRows(answer.notes), ...itemRows(answer.items)];
}

function noteRows(notes: string[]): Row[] {
  const rows = notes.map((label): Row => ({ kind: "note", label, children: [] }));
  if (rows.length <= unfoldedNotes + 1) return rows;
  const rest = rows.splice(unfoldedNotes);
  return [...rows, { kind: "note", label: `${rest.length} more notes`, children: rest }];
}

/** An item goes under the nearest earlier one of lesser depth. */
function itemRows(items: Answer["items"]): Row[] {
  const roots: Row[] = [];
  const open: { row: Row; depth: number }[] = [];
  for (const { label, location, depth = 0 } of items) {
    const row: Row = { kind: "item", label, location: location ?? undefined, children: [] };
    while ((open.at(-1)?.depth ?? -Infinity) >= depth) open.pop();
    (open.at(-1)?.row.children ?? roots).push(row);
    open.push({ row, depth });
  }
  return roots;
}
