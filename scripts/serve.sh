#!/usr/bin/env bash
# Serves the page on loopback with Trunk, on the port given or else the first free one from the usual.
set -euo pipefail
# shellcheck source=scripts/packages.sh
. "$(dirname "$0")/packages.sh"

usual=8080
port=${1:-$usual}
is_taken() { (exec 3<>"/dev/tcp/127.0.0.1/$1") 2>/dev/null; }

if [ $# = 0 ]; then
  while is_taken "$port" && [ "$port" -lt $((usual + 20)) ]; do port=$((port + 1)); done
fi
if is_taken "$port"; then
  say "port $port is taken; stop what is using it, or choose another with: make run PORT=9000"
  exit 1
fi

# Browsers keep a collection for each port. Trunk's log would bury the note, so it waits for the server.
announce() {
  until is_taken "$port"; do
    kill -0 $$ 2>/dev/null || return 0
    sleep 1
  done
  say "the page is at http://127.0.0.1:$port/ (Ctrl-C stops it)"
  [ "$port" != $usual ] || return 0
  [ $# != 0 ] || say "port $usual is taken, so this is port $port"
  say "browsers keep one collection for each port: codes saved at http://127.0.0.1:$usual/ are safe, but will not show here"
}
announce "$@" &

# The served copy reloads itself, so it is kept out of dist/.
exec "$(dirname "$0")/with-tool.sh" trunk serve --release --port "$port" --dist "${CARGO_TARGET_DIR:-target}/served"
