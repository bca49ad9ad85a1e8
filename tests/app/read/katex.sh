#!/usr/bin/env bash
# Sets the reader of LaTeX against KaTeX's parser. The argument is the program test-read.
set -euo pipefail
here=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")
export NODE_PATH=${NODE_PATH:+$NODE_PATH:}/usr/share/nodejs
node -e 'require("katex")' 2>/dev/null || exit 77
node "$here/katex.js" "${SEED:-19}" "${COUNT:-10000}" | "$1" --no-skip --test-case='*KaTeX*'
