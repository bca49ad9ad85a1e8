#!/usr/bin/env bash
# Lints the Python files with ruff and checks their layout. Debian 12 has no ruff, so this takes its WebAssembly
# build from npm, into FOLDER, once.
#
# usage: tests/app/python/ruff.sh FOLDER [--format]      --format rewrites the files
set -euo pipefail
mkdir -p "$1"
folder=$(realpath "$1")
cd "$(dirname "$0")/../../.."
[[ -d $folder/node_modules ]] ||
  npm install --prefix "$folder" --no-audit --no-fund --ignore-scripts @astral-sh/ruff-wasm-nodejs@0.17.4
settings=$(python3 -c 'import json, tomllib; print(json.dumps(tomllib.load(open("pyproject.toml", "rb"))["tool"]["ruff"]))')
NODE_PATH=$folder/node_modules node tests/app/python/ruff.js "$settings" "${2:---check}" \
  app/python/pntcert/*.py tests/app/python/*.py
