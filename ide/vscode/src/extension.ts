// jpta for VS Code. The server does all the analysis, hovers and code actions; this side asks and shows.
import * as vscode from "vscode";
import { ExecuteCommandRequest, type TextDocumentPositionParams } from "vscode-languageclient";
import { AnswerView, openCommand } from "./answerView";
import { type Answer, questions } from "./protocol";
import { messageOf, Server } from "./server";
import { StatusBar, withoutLinks } from "./statusBar";

let stopServer: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("jpta");
  const statusBar = new StatusBar();
  const view = new AnswerView();
  const server = new Server(statusBar, log);
  stopServer = () => server.stop();

  const { registerCommand } = vscode.commands;
  context.subscriptions.push(
    log,
    statusBar,
    view,
    ...questions.map((command) => registerCommand(command, (given: unknown) => ask(server, view, command, given))),
    registerCommand("jpta.reload", () => {
      statusBar.forget();
      return execute(server, "jpta.reload", []);
    }),
    registerCommand("jpta.restart", () => server.restart()),
    registerCommand("jpta.showLog", () => {
      log.show();
    }),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("jpta.path")) await server.restart();
      else if (change.affectsConfiguration("jpta")) await server.sendSettings();
    }),
    vscode.workspace.onDidChangeWorkspaceFolders(() => server.restart()),
  );
  void server.restart();
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}

/** A code action gives the place. The palette gives nothing and the context menu a URI: both mean the cursor. */
async function ask(server: Server, view: AnswerView, command: string, given: unknown): Promise<void> {
  const place = typeof given === "object" && given !== null && "position" in given ? given : cursor();
  if (place === undefined) {
    void vscode.window.showInformationMessage("Put the cursor on a variable, field or call in a saved Java file.");
    return;
  }
  const answer = (await execute(server, command, [place])) as Answer | null;
  if (answer === null) return;
  await view.show(answer);

  const only = answer.items.length === 1 ? answer.items[0]?.location : undefined;
  if (command === "jpta.allocationSites" && only) {
    const open = openCommand(only);
    await vscode.commands.executeCommand(open.command, ...(open.arguments as unknown[]));
  }
}

function cursor(): TextDocumentPositionParams | undefined {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.languageId !== "java" || editor.document.uri.scheme !== "file") return undefined;
  const { line, character } = editor.selection.start;
  return { textDocument: { uri: editor.document.uri.toString() }, position: { line, character } };
}

/** Null if the user cancelled the command, or has been told why it failed. */
async function execute(server: Server, command: string, args: unknown[]): Promise<unknown> {
  const client = await server.running();
  if (client === undefined) return null;
  const options = { location: vscode.ProgressLocation.Notification, title: "Asking jpta", cancellable: true };
  return vscode.window.withProgress(options, async (_progress, token): Promise<unknown> => {
    try {
      return await client.sendRequest(ExecuteCommandRequest.type, { command, arguments: args }, token);
    } catch (error) {
      if (!token.isCancellationRequested) void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
      return null;
    }
  });
}
