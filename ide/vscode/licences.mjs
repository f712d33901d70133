// Writes LICENSE.txt for the .vsix: jpta's licence, then those of the packages in the bundle.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const { packages } = JSON.parse(readFileSync("package-lock.json", "utf8"));
let text = readFileSync("../../LICENSE", "utf8");
for (const [folder, { dev, version }] of Object.entries(packages)) {
  if (folder === "" || dev) continue;
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  const name = folder.split("node_modules/").at(-1);
  text += `\n\n==== ${name} ${version} ====\n\n${readFileSync(`${folder}/${licence}`, "utf8")}`;
}
writeFileSync("LICENSE.txt", text);
