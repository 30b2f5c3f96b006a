# A short front to CMake. Each target first installs the packages that it lacks (on Debian).

BUILD ?= build
CMAKE_FLAGS ?=
JOBS ?= $(shell getconf _NPROCESSORS_ONLN)
PREFIX ?= /usr/local
PORT ?= 8048
# For `make bench`, such as zx48=48.rom trs80=level2.rom
ROMS ?=
FILES ?= $(shell git ls-files '*.c' '*.h' '*.py'; git grep -l '^.!/usr/bin/env python3')

MAKEFLAGS += --no-print-directory
COMPILE = cmake --build $(BUILD) -j $(JOBS)

.PHONY: all configure run test bench install deb web web-test serve lint format clean

all: configure
	@$(COMPILE) --target romless

configure:
	@scripts/need build
	@cmake -S . -B $(BUILD) --log-level=WARNING -DROMLESS_TUNE=ON $(CMAKE_FLAGS) >/dev/null

run: all
	$(BUILD)/romless run examples/welcome.bas --screenshot $(BUILD)/welcome.png
	@echo "Its picture is $(BUILD)/welcome.png. To watch it being drawn: $(BUILD)/romless examples/welcome.bas"

test:
	@scripts/need build test
	@$(MAKE) configure
	@$(COMPILE)
	@ctest --test-dir $(BUILD) -j $(JOBS) --output-on-failure

bench: configure
	@scripts/need bench
	@$(COMPILE) --target romless bench_machines
	tests/conformance/check $(BUILD)/romless bench/zx48 bench/trs80
	bench/compare $(BUILD)/romless zx48
	bench/compare $(BUILD)/romless trs80
	bench/peers $(BUILD) $(ROMS)

install: configure
	@$(COMPILE) --target installable
	cmake --install $(BUILD) --prefix $(PREFIX)

# A build of its own, since a package must run on any processor.
deb:
	@scripts/need build package
	@cmake -S . -B $(BUILD)/package --log-level=WARNING -DROMLESS_TESTS=OFF $(CMAKE_FLAGS) >/dev/null
	@cmake --build $(BUILD)/package -j $(JOBS)
	cd $(BUILD)/package && cpack && mv romless_*.deb ..

web:
	@scripts/need web
	@web/build $(abspath $(BUILD))/web $(JOBS)

web-test: all web
	@scripts/need browser
	cd web && npm run --silent lint && SITE=$(abspath $(BUILD))/web/site npm test --silent
	tests/conformance/check --timing --known-failures tests/conformance/known-failures.txt \
	    'node --stack-size=4000 $(BUILD)/web/run.mjs'

serve: web
	python3 -m http.server $(PORT) --bind 127.0.0.1 --directory $(BUILD)/web/site

lint: configure
	@scripts/need lint
	@scripts/lint $(BUILD) $(sort $(FILES))

format:
	@clang-format -i $(filter %.c %.h,$(FILES))

clean:
	rm -rf $(BUILD)
