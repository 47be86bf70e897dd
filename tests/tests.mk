# SPDX-License-Identifier: GPL-2.0-only
# Test targets, and the rules that the build.mk files below this folder call.

RESULTS := $(BUILD)/results
FUZZ_PACKAGES := clang libclang-rt-dev
LINT_PACKAGES := $(BUILD_PACKAGES) $(MQTT_PACKAGES) sparse shellcheck clang-format clang-tidy \
	flake8 python3 perl git eslint node-typescript

JOBS := -j$(shell nproc)

KSELFTEST := $(BUILD)/kselftest
TEST_FLAGS := $(SOURCE_FLAGS) -isystem $(KSELFTEST) -iquote tests/support -iquote tests/host

$(KSELFTEST)/kselftest_harness.h:
	@mkdir -p $(@D)
	@source=$$(scripts/kernel-source tools) && cp "$$source"/tools/testing/selftests/kselftest*.h $(@D)

$(BUILD)/obj/tests/%.o: tests/%.c | $(KSELFTEST)/kselftest_harness.h
	@mkdir -p $(@D)
	@echo "  CC      $<"
	@$(CC) $(TEST_FLAGS) -Wall -O1 -g -MMD -MP -c -o $@ $<

RIG := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard tests/support/rig/*.c))

# $(eval $(call guest_program,OUTPUT,SOURCES)): runs in the guest, linked with the rig.
define guest_program
$1: $(patsubst %.c,$(BUILD)/obj/%.o,$2) $(RIG)
	@mkdir -p $$(@D)
	@$$(CC) -o $$@ $$^ -pthread $$(LDLIBS)
endef

SELFTESTS := $(patsubst tests/guest/suites/%_test.c,%,$(wildcard tests/guest/suites/*_test.c))
$(foreach name,$(SELFTESTS),$(eval $(call guest_program,$(BUILD)/selftests/$(name),\
	tests/guest/suites/$(name)_test.c)))

BENCHMARKS := $(patsubst tests/guest/bench/%_bench.c,%,$(wildcard tests/guest/bench/*_bench.c))
$(foreach name,$(BENCHMARKS),$(eval $(call guest_program,$(BUILD)/bench/$(name),\
	tests/guest/bench/$(name)_bench.c)))
$(BUILD)/bench/mqtt: LDLIBS += -lmosquitto

# This one needs no kernel, and would only measure the emulator in a guest.
$(BUILD)/bench/uptime: $(call inputs,obj,tests/host/uptime_bench.c userspace/lgdisplayd $(LIBRARIES))
	@mkdir -p $(@D)
	@$(CC) -o $@ $^ $$($(PKG_CONFIG) --libs sqlite3 json-c libudev libsystemd)

# T=SUITE or T=SUITE:NAME narrows a guest run; several are space-separated.
chosen = $(if $(T),$(foreach test,$(T),$(firstword $(subst :, ,$(test)))),$1)
QUICK_SUITES := $(shell awk '/^[a-z].*[ \t]quick/ { print $$1 }' tests/guest/plan)
quick-programs: programs $(addprefix $(BUILD)/selftests/,$(QUICK_SUITES))
selftest-programs: programs $(addprefix $(BUILD)/selftests/,$(call chosen,$(SELFTESTS)))
GUEST_BENCHMARKS := $(filter-out uptime,$(call chosen,$(BENCHMARKS)))
bench-programs: programs $(addprefix $(BUILD)/bench/,$(call chosen,$(BENCHMARKS) uptime))

# $(call prepare,PACKAGES,TARGETS)
prepare = scripts/need-packages $1 && $(MAKE) -s $(JOBS) $2

.PHONY: list-ci-tests unit-programs fuzz-programs quick-programs selftest-programs bench-programs
.PHONY: demo test test-all test-unit test-driver test-guest test-guest-rest test-debug test-fuzz
.PHONY: demo-web test-demo-web test-year test-hours fuzz soak soak-sim bench lint spare-packages

demo:
	@$(call prepare,$(BUILD_PACKAGES),programs)
	@tests/support/vm/demo

$(BUILD)/tunnel: $(BUILD)/obj/tests/support/vm/tunnel.o
	@$(CC) -o $@ $^ -pthread

demo-web:
	@$(call prepare,$(BUILD_PACKAGES),programs $(BUILD)/tunnel)
	@tests/support/vm/demo-web

test-demo-web:
	@$(call prepare,$(SYSTEM_PACKAGES),programs $(BUILD)/tunnel)
	@tests/system/run $(RESULTS) demo-web demo-web

# The targets run side by side, so what they share is built first.
test:
	@tests/support/estimate test
	@rm -rf $(RESULTS)
	@$(call prepare,$(SYSTEM_PACKAGES),quick-programs)
	@tests/support/run-targets $(RESULTS) beside:test-unit,test-api beside:test-main-job,test-staged test-driver

# What "make test-all" and CI run after "make test", in the notation of tests/support/run-targets.
# The checking kernel is slow enough as it is, so only spare targets run beside it. test-install
# works on an overlay of this machine, so it comes when nothing more is to be installed.
SLOW_TESTS := spare-packages spare:test-fuzz spare:lint,test-year test-debug \
	beside:test-systems,test-plug,test-recipes,test-day,test-page \
	test-guest-rest demo test-demo-web test-released test-interrupt test-install

spare-packages:
	@scripts/need-packages $(LINT_PACKAGES) $(FUZZ_PACKAGES) $(BROWSER_PACKAGES)

test-all:
	@tests/support/estimate test-all
	@tests/support/run-targets $(RESULTS) test $(SLOW_TESTS)

list-ci-tests:
	@echo $(SLOW_TESTS)

# The compiler yields to the guests that "make test" runs beside this.
test-unit:
	@scripts/need-packages $(BUILD_PACKAGES)
	@nice -n 19 $(MAKE) -s $(JOBS) programs unit-programs
	@tests/host/unit/run $(RESULTS) $(UNIT_TESTS)

test-driver:
	@$(call prepare,$(BUILD_PACKAGES),quick-programs)
	@tests/support/vm/selftests $(RESULTS) quick default

test-guest:
	@$(call prepare,$(BUILD_PACKAGES) $(MQTT_PACKAGES),selftest-programs)
	@tests/support/vm/selftests $(RESULTS) guest '$(KERNELS)' $(T)

# All of test-guest that test-driver has not run.
test-guest-rest:
	@$(call prepare,$(BUILD_PACKAGES) $(MQTT_PACKAGES),selftest-programs)
	@tests/support/vm/selftests $(RESULTS) rest ''

test-debug:
	@$(MAKE) test-guest KERNELS=debug

soak: soak-sim
	@CYCLES=1000 $(MAKE) test-debug T=storm

soak-sim:
	@$(call prepare,$(BUILD_PACKAGES),$(BUILD)/sim/random-fast)
	@OPERATIONS=100000000 $(BUILD)/sim/random-fast

test-year:
	@$(call prepare,$(BUILD_PACKAGES),$(BUILD)/unit/year-fast)
	@mkdir -p $(RESULTS)
	@{ DAYS=365 $(BUILD)/unit/year-fast 2>$(RESULTS)/year.log || echo 'not ok - the year failed'; } | \
		tee $(RESULTS)/year.tap
	@tests/support/tally $(RESULTS)/year.tap | sed 's/^/# year: /'
	@! grep -q '^not ok' $(RESULTS)/year.tap

test-hours:
	@$(call prepare,$(BUILD_PACKAGES) python3-venv,programs)
	@tests/host/hours/run $(BIN)/lgdisplayd

test-fuzz: FUZZ_RUNS := 200000
fuzz: FUZZ_RUNS := 10000000
test-fuzz fuzz:
	@$(call prepare,$(BUILD_PACKAGES) $(FUZZ_PACKAGES),fuzz-programs)
	@tests/host/fuzz/run $(RESULTS) $(FUZZ_RUNS) $(if $(T),$(BUILD)/fuzz/$(T),$(FUZZERS))

bench:
	@$(call prepare,$(BUILD_PACKAGES) $(MQTT_PACKAGES),bench-programs)
	@$(if $(GUEST_BENCHMARKS),tests/support/vm/bench $(GUEST_BENCHMARKS))
	@$(if $(filter uptime,$(call chosen,uptime)),$(BUILD)/bench/uptime)

lint:
	@$(call prepare,$(LINT_PACKAGES),$(KSELFTEST)/kselftest_harness.h)
	@scripts/lint $(TEST_FLAGS)
