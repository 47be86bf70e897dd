# SPDX-License-Identifier: GPL-2.0-only
# The driver's pure layers against lgsim's sets, on the host and in virtual time.

SIM_COMMON := $(wildcard driver/protocol/*.c driver/wire/*.c driver/display/*.c) \
	$(addprefix userspace/lgsim/,bytes.c family.c frames.c quirks.c set.c signage.c wire.c) \
	$(addprefix userspace/common/,lists.c message.c text.c) tests/support/rig/text.c \
	$(addprefix tests/host/sim/,job.c line.c machine.c trace.c)
SIM_RANDOM := $(SIM_COMMON) $(wildcard tests/host/sim/random/*.c)
SIM_RIG := $(SIM_COMMON) tests/support/rig/helpers.c tests/host/sim/files.c tests/host/sim/rig.c \
	$(addprefix userspace/lgsim/,loop.c network.c orders.c reply.c secret.c)
SIM_SUITES := $(patsubst tests/host/sim/%_test.c,$(BUILD)/sim/%,$(wildcard tests/host/sim/*_test.c))

checked_objects = $(patsubst %.c,$(BUILD)/sim/obj/%.o,$1)

$(BUILD)/sim/obj/%.o: %.c $(TEST_HEADERS)
	@mkdir -p $(@D)
	@echo "  CC      $<"
	@$(CC) $(TEST_FLAGS) -Wall -O1 -g $(SANITIZE) -c -o $@ $<

$(SIM_SUITES): $(BUILD)/sim/%: $(call checked_objects,tests/host/sim/%_test.c $(SIM_RIG))
	@$(CC) $(SANITIZE) -o $@ $^ $$($(PKG_CONFIG) --libs libcrypto)

$(BUILD)/sim/random: $(call checked_objects,$(SIM_RANDOM))
	@$(CC) $(SANITIZE) -o $@ $^

# The same without the sanitizers, for a long run.
$(BUILD)/sim/random-fast: $(SIM_RANDOM) $(TEST_HEADERS)
	@mkdir -p $(@D)
	@echo "  CC      $@"
	@$(CC) $(TEST_FLAGS) -Wall -O2 -flto=auto -g -o $@ $(SIM_RANDOM)

UNIT_TESTS += $(SIM_SUITES) $(BUILD)/sim/random
unit-programs: $(SIM_SUITES) $(BUILD)/sim/random
