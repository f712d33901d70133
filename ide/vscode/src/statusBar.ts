// Shows the server's state in the status bar. A state that needs the user also gets a notification, once.
import * as vscode from "vscode";
import type { Status } from "./protocol";

const icons = { loading: "sync~spin", ready: "references", "no-classes": "warning", error: "error" };

export class StatusBar {
  private readonly item = vscode.window.createStatusBarItem("jpta.status", vscode.StatusBarAlignment.Left);
  private announced?: string;

  constructor() {
    this.item.name = "jpta";
    this.item.command = "jpta.showLog";
  }

  update({ state, message }: Status): void {
    this.item.text = `$(${icons[state]}) jpta${state === "no-classes" ? ": no classes" : ""}`;
    this.item.tooltip = message;
    this.item.show();
    if (state === "ready") this.forget();
    if (state === "ready" || state === "loading" || message === this.announced) return;
    this.announced = message;
    void announce(state, message);
  }

  /** Lets the last problem be announced again. */
  forget(): void {
    this.announced = undefined;
  }

  dispose(): void {
    this.item.dispose();
  }
}

/** Notifications turn `[text](target)` into a link, which can run a command. */
export function withoutLinks(text: string): string {
  return text.replaceAll("](", "] (");
}

async function announce(state: "no-classes" | "error", message: string): Promise<void> {
  const show = state === "error" ? vscode.window.showErrorMessage : vscode.window.showWarningMessage;
  const choice = await show(withoutLinks(message), "Open Settings", "Try Again");
  if (choice === "Open Settings") await vscode.commands.executeCommand("workbench.action.openSettings", "jpta.");
  if (choice === "Try Again") await vscode.commands.executeCommand("jpta.restart");
}
