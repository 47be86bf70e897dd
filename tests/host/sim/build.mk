# SPDX-License-Identifier: GPL-2.0-only
# The driver's pure layers against lgsim's sets, on the host and in virtual time.

SIM_CORE := $(addprefix tests/host/sim/,bridge.c job.c line.c machine.c trace.c) tests/support/rig/text.c \
	driver/display driver/wire userspace/lgsim
SIM_RIG := tests/host/sim/files.c tests/host/sim/rig.c tests/support/rig/helpers.c $(SIM_CORE)
SIM_RANDOM := $(wildcard tests/host/sim/random/*.c) $(SIM_CORE)

$(foreach suite,$(wildcard tests/host/sim/*_test.c),$(eval \
	$(call host_test,$(suite:tests/host/%_test.c=$(BUILD)/%),$(suite) $(SIM_RIG))))
$(eval $(call host_test,$(BUILD)/sim/random,$(SIM_RANDOM)))

# The same without the sanitizers, for a long run.
$(eval $(call object_tree,fast,$$(CC) $$(TEST_FLAGS) -Wall -O2 -flto=auto -g))
$(call inputs,fast,$(filter tests/%,$(SIM_RANDOM))): | $(KSELFTEST)/kselftest_harness.h
$(BUILD)/sim/random-fast: $(call inputs,fast,$(SIM_RANDOM) $(LIBRARIES))
	@mkdir -p $(@D)
	@$(CC) -O2 -flto=auto -o $@ $^
