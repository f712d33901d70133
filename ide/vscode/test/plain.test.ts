// Tests of the parts that need no editor.
import { deepEqual, equal } from "node:assert/strict";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { test } from "node:test";
import { findExecutable } from "../src/executable";
import { type Row, rowsOf } from "../src/rows";

function outline(rows: Row[]): string {
  return rows.map((row) => row.label + (row.children.length > 0 ? `(${outline(row.children)})` : "")).join(" ");
}

void test("items nest by depth, even where a level is skipped", () => {
  const items = [1, 0, 2, 2, 1, 2, undefined].map((depth, i) => ({ label: "abcdefg".charAt(i), depth }));
  equal(outline(rowsOf({ title: "", items, notes: [] })), "a b(c d e(f)) g");
});

void test("notes come first, and many are folded but none is lost", () => {
  const shown = (notes: string) => outline(rowsOf({ title: "", items: [{ label: "x" }], notes: notes.split(" ") }));
  equal(shown("1 2 3 4"), "1 2 3 4 x");
  equal(shown("1 2 3 4 5"), "1 2 3 2 more notes(4 5) x");
});

void test("the program is an executable file, and never relative to the working folder", (context) => {
  const folder = mkdtempSync(path.join(tmpdir(), "jpta-"));
  context.after(() => {
    rmSync(folder, { recursive: true });
  });
  const program = path.join(folder, "jpta");
  writeFileSync(program, "", { mode: 0o755 });
  writeFileSync(path.join(folder, "text"), "");
  mkdirSync(path.join(folder, "folder"));
  process.chdir(folder);

  equal(findExecutable("jpta", `/nowhere:${folder}`), program);
  equal(findExecutable(program, ""), program);
  equal(findExecutable("jpta", ".::/nowhere"), undefined);
  const found = ["./jpta", "text", "folder"].filter((name) => findExecutable(name, folder));
  deepEqual(found, []);
});
