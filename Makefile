# make run [ARGS=FILE]   build, and run the whole pipeline on a sample or on FILE
# make test              run all tests
# make install           install programs, man pages and completions under PREFIX
# make playground        build target/playground.html, the library in a browser
# make bench [ARGS=PART] time the programs beside their peers and the last release
# make lint              run rustfmt, clippy, ShellCheck and ruff
# make test-viewer       lint ll1view's script, and drive its page in Chromium
# make test-playground   lint the playground's script, and drive it in Chromium and Firefox
# make test-completion   press Tab in bash, zsh, fish and elvish
# make test-editor       give Vim the manual's recipe for its list of problems
# make check-ports       compile for Windows, Apple's ARM and WebAssembly
# make test-arm          run the fast scanner's tests and the samples on ARM, under qemu-user
# make test-windows      run the samples on Windows, under wine
# make test-lua          hold the built-in lua against luac, on the files under LUA_FOLDERS
# make test-bison        hold the trees that precedence gives against those of bison
# make test-antlr ANTLR_JAR=FILE
#                        hold parse against ANTLR, on random grammars
# make test-python       hold lex against Python's tokenize, and ll1fix and parse against lib2to3

CARGO ?= cargo
PYTHON ?= python3
RUFF ?= ruff
LUA_FOLDERS ?= /usr/share/lua /usr/share/nmap
PREFIX ?= $(HOME)/.local
TARGET := $(abspath $(or $(CARGO_TARGET_DIR),target))
LANGUAGES := $(notdir $(patsubst %/,%,$(wildcard grammars/*/)))

.PHONY: build run test suite install uninstall bench lint test-viewer test-completion test-python
.PHONY: test-antlr
.PHONY: test-lua test-bison
.PHONY: playground test-playground test-editor
.PHONY: check-ports test-arm test-windows

build:
	$(CARGO) build --release --locked

run: build
	@PATH="$(TARGET)/release:$$PATH" scripts/pipeline $(or $(ARGS),grammars/pl0/accepted/primes.pl0)

test: suite
	$(CARGO) test --locked

suite:
	$(CARGO) build --locked
	@set -e; for language in $(LANGUAGES); do \
	    PATH="$(TARGET)/debug:$$PATH" $(MAKE) --no-print-directory -C grammars/$$language -f ../suite.mk; \
	done

install: build
	scripts/install install "$(TARGET)/release" "$(DESTDIR)$(PREFIX)"

uninstall:
	scripts/install uninstall "$(TARGET)/release" "$(DESTDIR)$(PREFIX)"

bench:
	$(CARGO) rustc --release --locked --example logos-peer -- -C target-cpu=native -C codegen-units=1
	$(CARGO) bench --locked --bench bench -- $(ARGS)

lint:
	$(CARGO) fmt --check
	$(CARGO) clippy --locked --all-targets -- -D warnings
	shellcheck .ci/run scripts/* tests/*.sh tests/browser/run tests/browser/playground/run
	shellcheck tests/ports/arm tests/ports/windows tests/ports/suites
	$(RUFF) check --no-cache --line-length 100 tests/antlr tests/python tests/completion tests/lua tests/bison

test-viewer:
	$(CARGO) build --locked
	tests/browser/run

playground:
	scripts/playground "$(TARGET)"

test-playground: playground
	$(CARGO) build --locked
	tests/browser/playground/run

test-completion:
	$(CARGO) build --locked
	$(PYTHON) tests/completion/press_tab.py "$(TARGET)/debug"

test-editor:
	$(CARGO) build --locked
	tests/editor.sh "$(TARGET)/debug"

CHECK_PORT = check --locked --target-dir "$(TARGET)/ports"

check-ports:
	scripts/cargo-for x86_64-pc-windows-msvc $(CHECK_PORT)
	scripts/cargo-for aarch64-apple-darwin $(CHECK_PORT)
	scripts/cargo-for wasm32-unknown-unknown $(CHECK_PORT) --lib --no-default-features

test-arm test-windows: test-%:
	$(CARGO) build --locked
	tests/ports/$* "$(TARGET)/debug"

test-lua: build
	$(PYTHON) tests/lua/agree.py "$(TARGET)/release" $(LUA_FOLDERS)

test-bison: build
	$(PYTHON) tests/bison/agree.py "$(TARGET)/release"

test-antlr: build
	$(if $(ANTLR_JAR),,$(error set ANTLR_JAR to the path of ANTLR's complete jar))
	$(PYTHON) -B tests/antlr/agree.py "$(TARGET)/release" "$(ANTLR_JAR)" $(ARGS)

test-python: build
	$(PYTHON) -B tests/python/same_tokens.py "$(TARGET)/release"
	$(PYTHON) -B tests/python/same_verdicts.py "$(TARGET)/release"
