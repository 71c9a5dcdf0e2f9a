#!/usr/bin/env bash
# Serves the page on loopback with Trunk, on the port given or else the first free one from the usual.
# Once the page is up, it builds the command.
set -euo pipefail
scripts=$(dirname "$0")
# shellcheck source=scripts/packages.sh
. "$scripts/packages.sh"

target=${CARGO_TARGET_DIR:-target}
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

announce() {
  say "the page is at http://127.0.0.1:$port/ (Ctrl-C stops it)"
  [ "$port" != $usual ] || return 0
  [ $# != 0 ] || say "port $usual is taken, so this is port $port"
  say "browsers keep one collection for each port: codes saved at http://127.0.0.1:$usual/ are safe, but will not show here"
}

"$scripts/prepare-site.sh"

# As in prepare-site.sh, each job has a process group, so that all of it can be stopped.
set -m
trap stop_jobs EXIT
say "assembling the site"
# The served copy reloads itself, so it is kept out of dist/.
"$scripts/with-tool.sh" trunk serve --release --port "$port" --dist "$target/served" </dev/null &
server=$!
until is_taken "$port"; do
  kill -0 $server 2>/dev/null || { wait $server; exit; }
  sleep 0.2
done
announce "$@"

say "meanwhile, compiling the command"
{ nice cargo build -q --locked --release -p selfdual && say "the command is ready: $target/release/selfdual"; } </dev/null &
set +m
wait $server
