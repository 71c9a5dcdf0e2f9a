# Every target installs what it needs, and says what it installs.

RUST := scripts/with-rust.sh
CARGO := $(RUST) cargo
TOOL := $(RUST) scripts/with-tool.sh
NODE := scripts/with-node.sh
WASM := wasm32-unknown-unknown

.PHONY: run build site command format test lint test-rust test-browser test-install bench

run: command
	$(RUST) scripts/serve.sh $(PORT)

build: site command

site:
	$(TOOL) trunk build --release

command:
	$(CARGO) build --locked --release -p selfdual

format:
	$(CARGO) fmt
	$(TOOL) leptosfmt --quiet app/src

test: lint test-rust test-browser test-install

lint:
	$(CARGO) fmt --check
	$(TOOL) leptosfmt --quiet --check app/src
	$(CARGO) clippy --locked --workspace --all-targets -- -D warnings
	$(CARGO) clippy --locked -p selfdual-app -p selfdual-core --target $(WASM) -- -D warnings
	scripts/install-tools.sh linters
	shellcheck -x .ci/run scripts/*.sh docs/*.sbatch
	$(NODE) npm run -s lint

test-rust:
	scripts/install-tools.sh peers
	$(CARGO) test --locked -p selfdual-core -p selfdual

test-browser: build
	scripts/install-tools.sh browsers
	$(NODE) npm test -s

test-install:
	scripts/with-rust.sh scripts/check-install.sh

bench: build
	scripts/install-tools.sh peers browsers
	$(NODE) $(CARGO) run --locked --release -p selfdual-bench -- $(ONLY)
