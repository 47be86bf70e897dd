# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-controllers

$(BUILD)/relay: $(addprefix $(BUILD)/obj/tests/,system/controllers/relay.o support/rig/text.o)
	@$(CC) -o $@ $^

test-controllers:
	@$(call prepare,$(BUILD_PACKAGES),programs $(BUILD)/relay)
	@tests/system/controllers/run $(RESULTS)
