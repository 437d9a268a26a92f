# A front for CMake. `make` only builds; the other goals first install what they need.
BUILD ?= build
CMAKE_FLAGS ?=
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
SOURCES = $(shell git ls-files -co --exclude-standard '*.[ch]' '*.cpp')
MAKEFLAGS += --no-print-directory

.PHONY: all configure demo test test-on test-arm windows test-windows bench fuzz package lint format clean

all: configure
	cmake --build $(BUILD) -j $(JOBS) --target deliverables embed_example

configure:
	cmake -S . -B $(BUILD) -DCMAKE_RULE_MESSAGES=OFF --log-level=WARNING $(CMAKE_FLAGS)

demo:
	scripts/install-packages build
	$(MAKE) all
	$(BUILD)/tvenc encode samples/clip.mp4 -y -o $(BUILD)/demo.wav
	$(BUILD)/tvenc preview $(BUILD)/demo.wav -y -o $(BUILD)/demo.png
	$(BUILD)/tvenc scope $(BUILD)/demo.wav -y -o $(BUILD)/demo-scope.png

test:
	scripts/install-packages build test
	$(MAKE) configure
	cmake --build $(BUILD) -j $(JOBS) --target all tvenc-bench
	scripts/run-tests $(BUILD) $(JOBS)

# SUITE is bookworm, trixie or sid. ARCH=arm64 is emulated.
SUITE ?= trixie
test-on:
	scripts/install-packages build roots $(if $(ARCH),foreign)
	$(MAKE) all
	TVENC=$(BUILD)/tvenc scripts/test-on $(BUILD)-roots $(SUITE) $(ARCH)

test-arm:
	scripts/install-packages build arm
	scripts/test-arm $(BUILD)

# Leaves a zip in $(WINDOWS). The libraries in it are built once, and kept there.
WINDOWS = $(BUILD)-windows
windows test-windows: export WINDOWS_LIBRARIES = $(abspath $(WINDOWS))/libraries/prefix
windows:
	scripts/install-packages build mingw windows
	scripts/windows/build-libraries $(WINDOWS)/libraries
	$(MAKE) configure BUILD=$(WINDOWS) \
	    CMAKE_FLAGS='--toolchain cmake/windows/toolchain.cmake $(CMAKE_FLAGS)'
	cmake --build $(WINDOWS) -j $(JOBS) --target tvenc tvenc_shared tvenc_static
	cd $(WINDOWS) && rm -f tvenc-*.zip && cpack

test-windows: windows
	scripts/install-packages build test wine
	$(MAKE) all
	cmake --build $(WINDOWS) -j $(JOBS)
	scripts/windows/test $(WINDOWS) $(BUILD) $(JOBS)

# Runs each fuzz target for FUZZ_SECONDS. What one finds is left in $(BUILD)-fuzz.
FUZZ_SECONDS ?= 180
fuzz:
	scripts/install-packages build clang fuzz
	$(MAKE) configure BUILD=$(BUILD)-fuzz \
	    CMAKE_FLAGS='-DCMAKE_C_COMPILER=clang -DTVENC_SANITIZE=ON -DTVENC_FUZZ=ON -DTVENC_TESTS=OFF'
	cmake --build $(BUILD)-fuzz -j $(JOBS) --target fuzzers
	basename -s .c tests/fuzz/*.c | xargs -P $(JOBS) -n 1 tests/fuzz/run $(BUILD)-fuzz $(FUZZ_SECONDS)

package:
	scripts/install-packages build package
	$(MAKE) all
	cd $(BUILD) && cpack

# BENCH takes the benchmark's arguments, such as BENCH='--json flicker'. BESIDE names a commit to
# build and compare with.
bench:
	@scripts/install-packages build bench >&2
	@$(MAKE) configure >&2
	@cmake --build $(BUILD) -j $(JOBS) --target tvenc tvenc-bench >&2
	@$(if $(BESIDE),earlier=$$(scripts/build-commit '$(BESIDE)' $(BUILD)/commits) &&) \
	    $(BUILD)/tvenc-bench $(if $(BESIDE),--beside "$$earlier") $(BENCH)

lint:
	scripts/install-packages build test clang lint arm mingw
	$(MAKE) configure
	@clang-format --dry-run --Werror $(SOURCES)
	@shellcheck .ci/run $$(grep -rl '^#!' scripts)
	@scripts/check-layers
	@clang-tidy --quiet filters/simd/neon.c -- -I. --target=aarch64-linux-gnu
	@clang-tidy --quiet tests/release/client_of_1.c -- -Iencoder
	@scripts/windows/check $(BUILD)
	@printf '%s\n' $(filter-out %/neon.c system/windows/% %/pipe_server.c %/client_of_1.c,$(filter %.c %.cpp,$(SOURCES))) | xargs -P $(JOBS) -n 8 clang-tidy -p $(BUILD) --quiet

format:
	@clang-format -i $(SOURCES)

clean:
	rm -rf $(BUILD)
