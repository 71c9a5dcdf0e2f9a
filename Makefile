# Every target installs what it needs, and says what it installs.

RUST := scripts/with-rust.sh
CARGO := $(RUST) cargo
TOOL := $(RUST) scripts/with-tool.sh
NODE := scripts/with-node.sh
WASM := wasm32-unknown-unknown
TESTED := --locked -p selfdual-core -p selfdual

# Cargo would otherwise keep to the two jobs of `make test`.
unexport MAKEFLAGS MFLAGS

.PHONY: run build site command format test test-tools test-build lint test-rust test-browser test-install bench

run: command
	$(RUST) scripts/serve.sh $(PORT)

build: site command

site:
	WASM_OPT="$(CURDIR)/node_modules/.bin/wasm-opt" $(NODE) $(TOOL) trunk build --release

command:
	$(CARGO) build --locked --release -p selfdual

format:
	$(CARGO) fmt
	$(TOOL) leptosfmt --quiet app/src

# Many steps use only one core, so two run at a time. Package managers cannot, so they go first.
test: test-tools
	$(MAKE) -j2 site lint test-browser test-rust test-install

test-tools:
	$(RUST) $(NODE) scripts/install-tools.sh linters peers browsers

test-build:
	$(CARGO) test $(TESTED) --no-run

lint:
	$(CARGO) fmt --check
	$(TOOL) leptosfmt --quiet --check app/src
	$(CARGO) clippy --locked --workspace --all-targets -- -D warnings
	$(CARGO) clippy --locked -p selfdual-app -p selfdual-core --target $(WASM) -- -D warnings
	scripts/install-tools.sh linters
	shellcheck -x .ci/run scripts/*.sh docs/*.sbatch
	$(NODE) npm run -s lint

test-rust: test-build
	scripts/install-tools.sh peers
	$(CARGO) test $(TESTED)

test-browser: site test-build
	scripts/install-tools.sh browsers
	$(NODE) npm test -s

test-install:
	scripts/with-rust.sh scripts/check-install.sh

bench: build
	scripts/install-tools.sh peers browsers
	$(NODE) $(CARGO) run --locked --release -p selfdual-bench -- $(ONLY)
