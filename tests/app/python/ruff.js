// The part of ruff.sh that calls ruff. Its arguments: the settings as JSON, --check or --format, and the files.
const fs = require("fs");
const { PositionEncoding, Workspace } = require("@astral-sh/ruff-wasm-nodejs");

const [settings, mode, ...files] = process.argv.slice(2);
const ruff = new Workspace(JSON.parse(settings), PositionEncoding.Utf32);
for (const file of files) {
  if (mode === "--format") fs.writeFileSync(file, ruff.format(fs.readFileSync(file, "utf8")));
  const text = fs.readFileSync(file, "utf8");
  const faults = ruff.check(text).map((fault) => `${fault.start_location.row}: ${fault.code} ${fault.message}`);
  if (ruff.format(text) !== text) faults.push(" not laid out as ruff would; --format does that");
  for (const fault of faults) console.log(`${file}:${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
