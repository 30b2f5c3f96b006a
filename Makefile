# A short front to CMake. Each target first installs the packages that it lacks (on Debian).

BUILD ?= build
CMAKE_FLAGS ?=
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
FILES ?= $(shell git ls-files '*.c' '*.h' '*.py')

.PHONY: all run test lint format clean configure

all: configure
	@cmake --build $(BUILD) -j $(JOBS) --target romless

configure:
	@scripts/need build
	@cmake -S . -B $(BUILD) --log-level=WARNING $(CMAKE_FLAGS) >/dev/null

run: all
	$(BUILD)/romless run examples/welcome.bas --screenshot $(BUILD)/welcome.png

test:
	@scripts/need build test
	@$(MAKE) --no-print-directory configure
	@cmake --build $(BUILD) -j $(JOBS)
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure

lint: configure
	@scripts/need lint
	@scripts/lint $(BUILD) $(FILES)

format:
	clang-format -i $(filter %.c %.h,$(FILES))

clean:
	rm -rf $(BUILD)
