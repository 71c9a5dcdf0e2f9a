#!/usr/bin/env bash
# Runs a command with Node.js and the packages of package-lock.json, installing what is missing.
set -euo pipefail
# shellcheck source=scripts/packages.sh
. "$(dirname "$0")/packages.sh"

need npm "nodejs npm" node
if [ "$(node -p 'parseInt(process.versions.node)')" -lt 20 ]; then
  say "building the site and the browser tests need Node.js 20 or later, and this is $(node --version)"
  exit 1
fi
if [ ! node_modules/.package-lock.json -nt package-lock.json ]; then
  say "installing the packages of package.json with npm"
  npm ci --no-audit --no-fund >&2
fi
exec "$@"
