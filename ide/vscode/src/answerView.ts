// The Points-To panel, which shows the latest answer. Labels and tooltips are strings, never Markdown.
import { posix } from "node:path";
import * as vscode from "vscode";
import type { Location } from "vscode-languageclient";
import type { Answer } from "./protocol";
import { type Row, rowsOf } from "./rows";

export class AnswerView implements vscode.TreeDataProvider<Row> {
  private rows: Row[] = [];
  private readonly changed = new vscode.EventEmitter<undefined>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView("jpta.answer", { treeDataProvider: this });

  async show(answer: Answer): Promise<void> {
    this.rows = rowsOf(answer);
    this.view.message = answer.title;
    this.changed.fire(undefined);
    await vscode.commands.executeCommand("setContext", "jpta.hasAnswer", true);
    await vscode.commands.executeCommand("jpta.answer.focus");
    // The panel keeps its scroll position from one answer to the next, which would hide the notes.
    if (this.rows[0]) await this.view.reveal(this.rows[0], { select: false });
  }

  /** Only reveal() asks, and only about a top row. */
  getParent(): undefined {
    return undefined;
  }

  getChildren(row?: Row): Row[] {
    return row?.children ?? this.rows;
  }

  getTreeItem(row: Row): vscode.TreeItem {
    const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    const isNote = row.kind === "note";
    const item = new vscode.TreeItem(row.label, row.children.length === 0 ? None : isNote ? Collapsed : Expanded);
    item.tooltip = row.label;
    if (isNote) item.iconPath = new vscode.ThemeIcon("warning", new vscode.ThemeColor("list.warningForeground"));
    if (row.location) {
      const { uri, range } = row.location;
      item.description = `${posix.basename(vscode.Uri.parse(uri).path)}:${range.start.line + 1}`;
      item.command = openCommand(row.location);
    }
    return item;
  }

  dispose(): void {
    this.view.dispose();
    this.changed.dispose();
  }
}

export function openCommand({ uri, range: { start, end } }: Location): Required<Omit<vscode.Command, "tooltip">> {
  const selection = new vscode.Range(start.line, start.character, end.line, end.character);
  return { title: "Open", command: "vscode.open", arguments: [vscode.Uri.parse(uri), { selection }] };
}
