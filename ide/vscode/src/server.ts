// Starts and stops `jpta --lsp`, and keeps it told of the settings.
import * as vscode from "vscode";
import * as lsp from "vscode-languageclient/node";
import { findExecutable } from "./executable";
import type { Status } from "./protocol";
import type { StatusBar } from "./statusBar";

class Client extends lsp.LanguageClient {
  /** Only logs: a server that dies would otherwise raise several notifications, none of which names the remedy. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }

  /** Leaves the server's commands to the extension, so that they exist, and can say why, when there is no server. */
  override registerFeature(feature: lsp.StaticFeature | lsp.DynamicFeature<unknown>): void {
    if ("registrationType" in feature && feature.registrationType.method === lsp.ExecuteCommandRequest.method) return;
    super.registerFeature(feature);
  }
}

function settings(): Record<string, unknown> {
  const all = vscode.workspace.getConfiguration("jpta");
  const names = [
    ...["classes", "classpath", "sourcePath", "jdk", "main", "library", "timeout"],
    ...["libraryCode", "application", "models", "maxTime", "maxMemory"],
  ];
  const entries = names.map((name): [string, unknown] => [name, all.get(name)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== null && value !== ""));
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Server {
  private client?: Client;
  /** The last start or stop. Each waits for the one before, so there is never a second server. */
  private transition = Promise.resolve();

  constructor(
    private readonly statusBar: StatusBar,
    private readonly log: vscode.OutputChannel,
  ) {}

  restart(): Promise<void> {
    return (this.transition = this.stop().then(() => this.start()));
  }

  stop(): Promise<void> {
    return (this.transition = this.transition.then(async () => {
      const client = this.client;
      this.client = undefined;
      await client?.dispose().catch((error: unknown) => {
        this.log.appendLine(messageOf(error));
      });
    }));
  }

  /** Starts the server if it is not running. If that fails, the user has been told why. */
  async running(): Promise<lsp.LanguageClient | undefined> {
    await this.transition;
    if (!this.client?.isRunning()) await this.restart();
    return this.client?.isRunning() ? this.client : undefined;
  }

  async sendSettings(): Promise<void> {
    await this.transition;
    if (!this.client?.isRunning()) return;
    await this.client.sendNotification(lsp.DidChangeConfigurationNotification.type, { settings: { jpta: settings() } });
  }

  private async start(): Promise<void> {
    this.statusBar.forget();
    const name = vscode.workspace.getConfiguration("jpta").get<string>("path") || "jpta";
    const command = findExecutable(name, process.env.PATH ?? "");
    if (command === undefined) {
      this.fail(`Cannot find the program "${name}". Install jpta, or set jpta.path to its absolute path.`);
      return;
    }

    this.statusBar.update({ state: "loading", message: `Starting ${command}` });
    const client = new Client(
      "jpta",
      { command, args: ["--lsp"] },
      {
        documentSelector: [{ scheme: "file", language: "java" }],
        initializationOptions: () => ({ ...settings(), showsResults: true }),
        outputChannel: this.log,
        revealOutputChannelOn: lsp.RevealOutputChannelOn.Never,
        initializationFailedHandler: () => false,
        errorHandler: {
          error: () => ({ action: lsp.ErrorAction.Continue }),
          closed: () => ({ action: lsp.CloseAction.DoNotRestart }),
        },
      },
    );
    this.client = client;
    client.onNotification("jpta/status", (status: Status) => {
      this.log.appendLine(`${status.state}: ${status.message}`);
      this.statusBar.update(status);
    });
    client.onDidChangeState(({ newState }) => {
      if (newState !== lsp.State.Stopped || client !== this.client) return;
      this.fail(`${command} --lsp stopped. Run "jpta: Show Log" to see why.`);
    });
    await client.start().catch((error: unknown) => {
      this.log.appendLine(messageOf(error));
    });
  }

  private fail(message: string): void {
    this.log.appendLine(message);
    this.statusBar.update({ state: "error", message });
  }
}
