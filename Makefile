# A front for CMake. `make` only builds; the other goals first install what they need.
BUILD ?= build
CMAKE_FLAGS ?=
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
SOURCES = $(shell find bench cli encoder filters formats monitor samples tests -name '*.[ch]')
MAKEFLAGS += --no-print-directory

.PHONY: all configure demo test bench lint format clean

all: configure
	cmake --build $(BUILD) -j $(JOBS) --target tvenc tvenc_shared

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
	cmake --build $(BUILD) -j $(JOBS)
	cd $(BUILD) && ctest -j $(JOBS) --output-on-failure --no-tests=error

# BENCH takes the benchmark's arguments, such as BENCH='--json flicker'.
bench:
	@scripts/install-packages build bench >&2
	@$(MAKE) configure >&2
	@cmake --build $(BUILD) -j $(JOBS) --target tvenc tvenc-bench >&2
	@$(BUILD)/tvenc-bench $(BENCH)

lint:
	scripts/install-packages build test lint
	$(MAKE) configure
	@clang-format --dry-run --Werror $(SOURCES)
	@printf '%s\n' $(filter %.c,$(SOURCES)) | xargs -P $(JOBS) -n 8 clang-tidy -p $(BUILD) --quiet

format:
	@clang-format -i $(SOURCES)

clean:
	rm -rf $(BUILD)
