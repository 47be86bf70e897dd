# SPDX-License-Identifier: GPL-2.0-only

MORE_TESTS += beside:test-system
CI_TESTS += test-recipes test-install

SYSTEM_PACKAGES := $(BUILD_PACKAGES) $(MQTT_PACKAGES) jq man-db

.PHONY: test-system test-recipes test-install

test-system:
	@$(call prepare,$(SYSTEM_PACKAGES),programs)
	@tests/system/run $(RESULTS) system kernel-choice staged plug

test-recipes:
	@$(call prepare,$(SYSTEM_PACKAGES),programs)
	@tests/system/run $(RESULTS) recipes recipes

test-install:
	@scripts/need-packages $(SYSTEM_PACKAGES) git lintian mount
	@tests/system/run $(RESULTS) install installing
