// Finds the jpta program. The server runs in the workspace's folder, so a relative path, in the setting or on PATH,
// would run a file that the workspace supplies: only absolute ones count.
import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";

export function findExecutable(setting: string, searchPath: string): string | undefined {
  const name = setting.startsWith("~/") ? path.join(homedir(), setting.slice(2)) : setting;
  const isBare = path.basename(name) === name;
  const candidates = isBare ? searchPath.split(path.delimiter).map((folder) => path.join(folder, name)) : [name];
  return candidates.find((file) => path.isAbsolute(file) && isExecutable(file));
}

function isExecutable(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
